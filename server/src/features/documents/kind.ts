/** The one place that decides what kind of document a file is. */
import type { Catalog } from '../../catalog/catalog';
import { hostOfFile } from '../../hosts';
import { languageOf } from '../../model/languages';
import { LIMITS } from '../../text/limits';
import { fileNameOf, type Source } from '../../text/source';
import { evidenceIn } from './content';

export type DocumentKind = 'option-file' | 'script' | 'log';

const MAX_BYTES: Readonly<Record<DocumentKind, number>> = {
  'option-file': LIMITS.optionFileBytes,
  script: LIMITS.scriptBytes,
  log: LIMITS.logBytes,
};

/** With the hosts' names, those that package.json gives the language. Other programs use *.opt too. */
const OPTION_FILE_NAME = /ipopt.*\.opt$/i;

const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`;

/** Code, prose and data, in which `tol = 1e-7` is right as it stands. */
const OTHER_FORMATS = new RegExp(
  `\\.${anyOf(`pyi pyx gms cs js ts rs go lua rb pl mo sci
    sh bat ps1 cmake mk md rst tex html xml json jsonc ya?ml toml csv tsv`)}$`,
  'i',
);
/** GAMS and others name each solver's option file after the solver. */
const OTHER_SOLVERS = new RegExp(
  `^${anyOf(`alphaecp antigone baron cbc conopt copt cplex dicopt gurobi highs knitro lindo lindoglobal minos miles mosek
    path pathnlp sbb scip shot snopt soplex worhp xpress`)}[\\dd]?\\.[^.]*$`,
  'i',
);
/** As in `hs071.opt`, `hs071.op2` and `hs071.opt.bak`. */
const OPT_ENDING = /\.op[t2-9](?:\.|$)/i;
/** As in `options.txt`, `run.options` and `options`. */
const PLAIN_ENDING = /\.(?:txt|opts|options?)$|^\.?[^.]*$/i;

export const OWN_COMMENT = /(?<!\S)#[ \t]*ipopt-(?:version|rule|host)\b/;
const MATLAB_CODE = /^#!.*\boctave|^[ \t]*\w+[ \t]*=[ \t]*mpoption\b/m;

export function isOtherSolvers(name: string): boolean {
  return OTHER_SOLVERS.test(name);
}

/** The less the name says, the more the content must. */
function holdsOptions(name: string, text: string, catalog: Catalog): boolean {
  if (OWN_COMMENT.test(text)) return true;
  const { lines, known, misspelt, pairs, hasCode } = evidenceIn(text, catalog);
  const isMostly = (count: number): boolean => 2 * count >= lines;
  const isSomeKnown = 4 * known >= lines;
  const isMostlyKnown = isMostly(known + misspelt);
  if (OPT_ENDING.test(name)) return isSomeKnown || isMostlyKnown || (lines === 1 && pairs === 1);
  if (hasCode || text.startsWith('#!')) return false;
  if (PLAIN_ENDING.test(name)) return isMostlyKnown || (isSomeKnown && pairs === lines);
  return lines > 0 && isMostlyKnown && isMostly(pairs);
}

/** Undefined when only the content can tell. An editor's language counts for more than the name. */
export function kindByName(file: string, languageId = ''): DocumentKind | undefined {
  if (languageId === 'ipopt') return 'option-file';
  // No name makes a log: there is nothing in one to check, and `explain` reads any text.
  if (languageId === 'ipopt-log') return 'log';
  if (languageOf(file, languageId)) return 'script';
  return OPTION_FILE_NAME.test(fileNameOf(file)) || hostOfFile(file) ? 'option-file' : undefined;
}

export function maxBytesOf(kind: DocumentKind | undefined): number {
  return MAX_BYTES[kind ?? 'option-file'];
}

/** The kind of a file that the user has named or opened. Undefined for one that must be left alone. */
export function kindOf({ path, text }: Source, catalog: Catalog, languageId?: string): DocumentKind | undefined {
  const byName = kindByName(path, languageId);
  const name = fileNameOf(path);
  if (byName || OTHER_FORMATS.test(name) || isOtherSolvers(name)) return byName;
  if (MATLAB_CODE.test(text)) return 'script';
  return holdsOptions(name, text, catalog) ? 'option-file' : undefined;
}

/** Editors hide a byte-order mark, UTF-16 and lone CRs, which matter to Ipopt. */
export function needsSavedBytes(file: string, languageId: string): boolean {
  return (kindByName(file, languageId) ?? 'option-file') === 'option-file';
}
