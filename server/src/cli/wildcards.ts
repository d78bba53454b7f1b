/** cmd and PowerShell leave wildcards to the program. */
import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { IGNORES_CASE } from '../text/paths';
import { FOREIGN_FOLDERS, literalBesideWildcards } from './inputs';

const WILDCARD = /[*?]/;

/** What a shell would have passed. Brackets stand for themselves, as in `Program Files (x86)`. */
export function expandWildcards(operand: string): string[] {
  if (!WILDCARD.test(operand) || fs.existsSync(operand)) return [operand];
  const slashed = operand.replaceAll(path.sep, '/');
  const folder = operand.slice(0, slashed.lastIndexOf('/', slashed.search(WILDCARD)) + 1);
  const pattern = literalBesideWildcards(slashed.slice(folder.length));
  const matches = globSync(pattern, {
    cwd: path.resolve(folder),
    onlyFiles: false,
    expandDirectories: false,
    caseSensitiveMatch: !IGNORES_CASE,
    ignore: FOREIGN_FOLDERS.map((name) => `**/${name}/**`),
  });
  return matches.length > 0 ? matches.sort().map((match) => path.join(folder, match)) : [operand];
}
