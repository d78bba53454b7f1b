import type { Catalog } from '../../../../catalog/catalog';
import type { Source } from '../../../../text/source';
import { codeOf } from '../../syntax/code';

const SIGNATURE =
  /^[ \t]*function[ \t]+\[?[ \t]*\w+[ \t]*\]?[ \t]*=[ \t]*\w+[ \t]*\([ \t]*\w+[ \t]*(?:,[ \t]*[\w~]+[ \t]*)?\)/m;

/** It has the shape of MATPOWER's user function, and spells out the name of one of Ipopt's options. */
export function mayBeUserFunction(source: Source, catalog: Catalog): boolean {
  const text = codeOf(source);
  if (!SIGNATURE.test(text)) return false;
  return (text.match(/(?<=[.'"])[a-z]\w*(?=\s*=|['"])/g) ?? []).some((name) => catalog.get(name));
}
