/** Finds the option files among the `*.opt` whose names say nothing. The client uses it too, before any server runs. */
import path from 'node:path';
import type { Catalog } from '../../catalog/catalog';
import { languageOf } from '../../model/languages';
import { LIMITS } from '../../text/limits';
import { memoized } from '../../text/memo';
import { fileNameOf, type Files, type Source } from '../../text/source';
import { evidenceIn } from './content';
import { isOtherSolvers, OWN_COMMENT } from './kind';

const MOST_CALLERS = 200;

/** The words of each line that sets `option_file_name`, without their folders. */
const namedIn = memoized(({ text }: Source) => {
  const lines = text.includes('option_file_name') ? (text.match(/option_file_name.{0,400}/g) ?? []) : [];
  return new Set(lines.flatMap((line) => line.match(/[\w.+-]+/g) ?? []));
});

function isNamedInFolder(folder: string, name: string, files: Files): boolean {
  const callers = (files.list(folder) ?? []).filter((entry) => languageOf(entry.name)).slice(0, MOST_CALLERS);
  return callers.some((caller) => {
    const source = files.read(path.join(folder, caller.name), LIMITS.optionFileBytes);
    return source !== undefined && 'text' in source && namedIn(source).has(name);
  });
}

/** Nobody has pointed at the file, so this asks more of it than `kindOf` does. */
export function provesToBeOptionFile({ path: file, text }: Source, catalog: Catalog, files: Files): boolean {
  const name = fileNameOf(file);
  if (OWN_COMMENT.test(text)) return true;
  if (isOtherSolvers(name)) return false;
  const { lines, known, telling, misspelt } = evidenceIn(text, catalog);
  if (2 * (known + misspelt) > lines && (telling > 0 || known > 1)) return true;
  const folder = path.dirname(file);
  return path.isAbsolute(file) && [folder, path.dirname(folder)].some((one) => isNamedInFolder(one, name, files));
}
