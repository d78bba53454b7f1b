/** An option file or a solve as it is now. A run is held against it, and advice is applied to it. */
import path from 'node:path';
import { splitPrefix } from '../../catalog/catalog';
import { factsOf, type Facts } from '../../logs/facts';
import type { Run } from '../../logs/run';
import { catalogOf, type OptionValue } from '../../logs/run-options';
import { STOPPING_TESTS } from '../../logs/stopping-tests';
import type { Analysis } from '../../model/analysis';
import { strengthOf } from '../../model/host';
import type { OptionFileUse } from '../../model/option-file-layer';
import type { Solve } from '../../model/solve';
import { isUnset } from '../../model/stack';
import type { OptionFile } from '../../optfile/option-file';
import { insert, lineEndOf, removeWithLine, replace } from '../../text/edits';
import { describePlace, fileNameOf, inCell, type Edit, type Location, type Source } from '../../text/source';
import type { Context } from '../context';

export interface PlacedEdit {
  readonly source: Source;
  readonly edit: Edit;
  readonly isNewFile: boolean;
  /** Removes the option instead, where an option file has it. */
  readonly removal?: Edit;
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
  readonly hostId?: string;
  /** Takes the value as an option file spells it. Text says why no edit would work. */
  readonly edit: (name: string, token: string) => PlacedEdit | string;
}

export interface SolveBasis extends Basis {
  readonly script: string;
  readonly cell: number | undefined;
}

function describeWithFile(at: Location): string {
  return `${describePlace(at, at.source)} of ${fileNameOf(at.source.path)}`;
}

function editInFile(
  { path: file, file: opened, problem }: OptionFileUse,
  name: string,
  token: string,
): PlacedEdit | string {
  if (problem) return `${fileNameOf(file)} ${problem}.`;
  const source = opened?.source ?? { path: file, text: '' };
  if (source.writtenBy) return `The script writes ${fileNameOf(file)} itself.`;
  const { text } = source;
  const entry = opened?.firstEntries.get(name);
  if (entry?.value) {
    const removal = removeWithLine(source, { start: entry.name.start, end: entry.value.end });
    return { source, edit: replace(entry.value, token), isNewFile: false, removal };
  }
  const lineEnd = lineEndOf(text);
  const added = `${/(?:^|\n)$/.test(text) ? '' : lineEnd}${name} ${token}${lineEnd}`;
  return { source, edit: insert(text.length, added), isNewFile: !opened };
}

function editInSolve(
  analysis: Analysis,
  { stack, host, optionFiles }: Solve,
  name: string,
  token: string,
): PlacedEdit | string {
  const candidates = stack.candidatesOf(name);
  const winner = stack.agreed(name, candidates);
  const [site, otherSite] = winner?.layer.role === 'user' ? candidates.flatMap(({ sites }) => sites) : [];
  const rewrite = site && !otherSite && analysis.rewriterOf(site);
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
  return use && !otherUse && !beatsFile ? editInFile(use, name, token) : 'Set it in the script.';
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
    isForced: role === 'forced',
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
    hostId: solve.host.id,
    isWhole: solve.stack.open === undefined,
    options: optionsOf(solve),
    folder: use ? path.dirname(use.path) : analysis.assumed.workingDirectory,
    edit: (name, token) => editInSolve(analysis, solve, name, token),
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
    edit: (name, token) => editInFile(use, name, token),
  };
}

export function basisOfFile(file: OptionFile, { solves: [solve] }: Analysis): Basis {
  const basis = basisOfMissingFile({ path: file.source.path, file });
  return {
    ...basis,
    label: fileNameOf(basis.id),
    hostId: solve?.host.id,
    options: solve ? optionsOf(solve) : basis.options,
  };
}

export function factsUnder(context: Context, run: Run, basis: Basis | undefined): Facts {
  return factsOf(run, {
    options: basis?.options,
    catalog: context.catalogs(catalogOf(run).release),
    hostId: basis?.hostId,
  });
}
