/** An option file or a solve as it is now. A run is held against it, and advice is applied to it. */
import path from 'node:path';
import { splitPrefix } from '../../catalog/catalog';
import type { OptionValue } from '../../logs/run-options';
import { STOPPING_TESTS } from '../../logs/stopping-tests';
import type { Analysis } from '../../model/analysis';
import { strengthOf } from '../../model/host';
import type { OptionFileUse } from '../../model/option-file-layer';
import type { Solve } from '../../model/solve';
import { isUnset } from '../../model/stack';
import type { OptionFile } from '../../optfile/option-file';
import { insert, lineEndOf, replace } from '../../text/edits';
import { describePlace, fileNameOf, inCell, type Edit, type Location, type Source } from '../../text/source';

export interface Change {
  readonly source: Source;
  readonly edit: Edit;
  readonly isNewFile: boolean;
}

type PlacedValue = OptionValue & { readonly at?: Location };

export interface Basis {
  readonly id: string;
  readonly label: string;
  /** An option file alone says nothing of what the calling program sets. */
  readonly isWhole: boolean;
  readonly options: ReadonlyMap<string, PlacedValue>;
  /** What relative paths in its options start from. */
  readonly folder: string | undefined;
  /** Takes the value as an option file spells it. Text says why no edit would work. */
  readonly change: (name: string, token: string) => Change | string;
}

export interface SolveBasis extends Basis {
  readonly script: string;
  readonly cell: number | undefined;
}

function describeWithFile(at: Location): string {
  return `${describePlace(at, at.source)} of ${fileNameOf(at.source.path)}`;
}

function changeInFile(
  { path: file, file: opened, problem }: OptionFileUse,
  name: string,
  token: string,
): Change | string {
  if (problem) return `${fileNameOf(file)} ${problem}.`;
  const source = opened?.source ?? { path: file, text: '' };
  if (source.writtenBy) return `The script writes ${fileNameOf(file)} itself.`;
  const { text } = source;
  const value = opened?.firstEntries.get(name)?.value;
  const lineEnd = lineEndOf(text);
  const added = `${/(?:^|\n)$/.test(text) ? '' : lineEnd}${name} ${token}${lineEnd}`;
  return { source, edit: value ? replace(value, token) : insert(text.length, added), isNewFile: !opened };
}

function changeInSolve(
  analysis: Analysis,
  { stack, host, optionFiles }: Solve,
  name: string,
  token: string,
): Change | string {
  const candidates = stack.candidatesOf(name);
  const winner = stack.agreed(name, candidates);
  const [site, otherSite] = winner?.layer.role === 'user' ? candidates.flatMap(({ sites }) => sites) : [];
  // A notebook is not edited or opened as text.
  const rewrite = site && !otherSite && !site.at.source.cells && analysis.rewriterOf(site);
  if (rewrite) {
    const { source } = site.value ?? site.at;
    return { source, edit: rewrite(token, stack.catalog.get(splitPrefix(name).name)), isNewFile: false };
  }
  if (winner?.layer.role === 'forced') return `${host.title} sets ${name} itself.`;
  // A program may fix the console's level before it reads the file, as the MATLAB interface does.
  if (name === 'print_level') return 'Set it in the script.';
  const fileRank = host.layers.findIndex(({ role }) => role === 'file');
  const beatsFile = candidates.some(({ layer }) => strengthOf(host, layer) > fileRank);
  const [use, otherUse] = optionFiles;
  return use && !otherUse && !beatsFile ? changeInFile(use, name, token) : 'Set it in the script.';
}

function valueIn({ stack, kind }: Solve, name: string): PlacedValue {
  const [first] = stack.candidatesOf(name);
  const place = first?.sites[0]?.at;
  const value = stack.valueOf(name) ?? undefined;
  const role = first?.layer.role;
  const isUnseen = value === undefined && role !== 'default';
  return {
    value,
    // With no script in sight, a host's default may not be that of the release that ran.
    source: role === 'file' ? 'option-file' : kind === 'option-file' ? 'assumed' : 'script',
    origin: place ? describeWithFile(place) : isUnseen || !first ? 'code that we cannot follow' : first.layer.title,
    at: place?.source.cells ? undefined : place,
  };
}

function optionsOf(solve: Solve): Basis['options'] {
  const { histories, open } = solve.stack;
  const set = [...histories].filter(([, { current }]) => !isUnset(current)).map(([name]) => name);
  // Code that we cannot see may set a tolerance too.
  const names = open ? [...set, ...STOPPING_TESTS.map(({ option }) => option)] : set;
  return new Map(names.map((name) => [name, valueIn(solve, name)]));
}

export function basisOfSolve(analysis: Analysis, solve: Solve, index: number): SolveBasis {
  const [use] = solve.optionFiles;
  const script = analysis.script.path;
  return {
    id: `${script}#${index}`,
    label: `${solve.name} on ${describeWithFile(solve.at)}`,
    script,
    cell: inCell(solve.at).cell,
    isWhole: solve.stack.open === undefined,
    options: optionsOf(solve),
    folder: use ? path.dirname(use.path) : analysis.assumed.workingDirectory,
    change: (name, token) => changeInSolve(analysis, solve, name, token),
  };
}

/** Advice would create it, unless it is there and cannot be read. */
export function basisOfMissingFile(use: OptionFileUse): Basis {
  return {
    id: use.path,
    label: `${fileNameOf(use.path)} (${use.problem ?? 'not there'})`,
    isWhole: false,
    options: new Map(),
    folder: path.dirname(use.path),
    change: (name, token) => changeInFile(use, name, token),
  };
}

export function basisOfFile(file: OptionFile, { solves: [solve] }: Analysis): Basis {
  const basis = basisOfMissingFile({ path: file.source.path, file });
  return { ...basis, label: fileNameOf(basis.id), options: solve ? optionsOf(solve) : basis.options };
}
