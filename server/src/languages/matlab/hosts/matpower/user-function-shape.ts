import type { Catalog } from '../../../../catalog/catalog';
import { LIMITS } from '../../../../text/limits';
import type { Source } from '../../../../text/source';

const SIGNATURE =
  /^[ \t]*function[ \t]+\[?[ \t]*\w+[ \t]*\]?[ \t]*=[ \t]*\w+[ \t]*\([ \t]*\w+[ \t]*(?:,[ \t]*[\w~]+[ \t]*)?\)/m;

/** It has the shape of MATPOWER's user function, and spells out the name of one of Ipopt's options. */
export function mayBeUserFunction({ text }: Source, catalog: Catalog): boolean {
  if (text.length > LIMITS.unrelatedFileChars || !SIGNATURE.test(text)) return false;
  return (text.match(/(?<=[.'"])[a-z]\w*(?=\s*=|['"])/g) ?? []).some((name) => catalog.get(name));
}
