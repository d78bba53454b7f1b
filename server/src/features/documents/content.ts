/** Weighs the evidence that a text is an Ipopt option file. */
import { splitPrefix, type Catalog } from '../../catalog/catalog';
import { nameChange } from '../../catalog/history';
import { asMeant } from '../../optfile/storage';
import { suggest } from '../../text/suggest';

const MOST_LINES = 200;
const MOST_CHARACTERS = 100_000;

// With the comments of other languages, which people do write in option files.
const COMMENT = /(?:^|\s)(?:#|%|\/\/).*|^\s*[*!;].*/;
const QUOTED = /"[^"]*"|'[^']*'/g;
// As in `solve(nlp)`, `opts = {`, a Markdown fence or `import pyomo`.
const CODE = /\w\(.*\)|[{}]|^(?:```|import |from \S+ import |using \w+$)/;

const COMMON_NAME = /^(?:[^_]*|max_iter|print_level|output_file|linear_solver|\w+_limit)$/i;

/** Counts of the lines that are neither blank nor comments. */
interface Evidence {
  readonly lines: number;
  /** Those that start with an option of some release. */
  readonly known: number;
  /** Those of them that start with a name which no other solver is likely to have. */
  readonly telling: number;
  /** Those that start with a slip for one. */
  readonly misspelt: number;
  /** Those in Ipopt's own form, `name value`. */
  readonly pairs: number;
  readonly hasCode: boolean;
}

function asOneWord(quoted: string): string {
  return quoted.replace(/[^\w.]/g, '') || 'empty';
}

export function evidenceIn(text: string, catalog: Catalog): Evidence {
  const lines = asMeant(text.slice(0, MOST_CHARACTERS))
    .split('\n')
    .map((line) => line.trim().slice(0, 200).replace(QUOTED, asOneWord).replace(COMMENT, '').trim())
    .filter(Boolean)
    .slice(0, MOST_LINES);
  const names = lines.map((line) => splitPrefix(/^[^\s=:,]*/.exec(line)?.[0] ?? '').name);
  const others = names.filter((name) => !catalog.meantBy(name) && !nameChange(catalog, name));
  return {
    lines: lines.length,
    known: lines.length - others.length,
    telling: names.filter((name) => !others.includes(name) && !COMMON_NAME.test(name)).length,
    // A short word is close to some option by chance.
    misspelt: others.filter((name) => name.length > 5 && suggest(name, catalog.names).length > 0).length,
    pairs: lines.filter((line) => /^[^\s=:]+\s+[^\s=:]\S*$/.test(line)).length,
    hasCode: lines.some((line) => CODE.test(line)),
  };
}
