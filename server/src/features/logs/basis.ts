/** An option file or a solve as it is now. A run is held against it, and advice is applied to it. */
import path from 'node:path';
import { splitPrefix } from '../../catalog/catalog';
import type { OptionValue } from '../../logs/run-options';
import { STOPPING_TESTS } from '../../logs/stopping-tests';
import type { Analysis } from '../../model/analysis';
import type { OptionFileUse } from '../../model/option-file-layer';
import type { Solve } from '../../model/solve';
import { isUnset } from '../../model/stack';
import { optionSetOf } from '../../optfile/option-file';
import { insert, lineEndOf, replace } from '../../text/edits';
import { describePlace, fileNameOf, locate, type Edit, type Location, type Source } from '../../text/source';

export interface Change {
  readonly source: Source;
  readonly edit: Edit;
  readonly isNewFile: boolean;
}

export interface Basis {
  readonly id: string;
  readonly label: string;
  /** An option file alone says nothing of what the calling program sets. */
  readonly isWhole: boolean;
  readonly options: ReadonlyMap<string, OptionValue & { readonly at?: Location }>;
  /** What relative paths in its options start from. */
  readonly folder: string | undefined;
  /** Takes the value as an option file spells it. Text says why no edit would work. */
  readonly change: (name: string, token: string) => Change | string;
}

function describe(at: Location): string {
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

/** The file need not exist: advice would then create it. */
export function basisOfFile(use: OptionFileUse): Basis {
  const { file } = use;
  const options = [...(file?.firstEntries ?? [])].flatMap(([name, entry]) => {
    if (!file) return [];
    const at = locate(file.source, entry.name);
    const value = optionSetOf(file).valueOf(name) ?? undefined;
    return [[name, { value, source: 'option-file', origin: describe(at), at }] as const];
  });
  return {
    id: use.path,
    label: `${fileNameOf(use.path)}${file ? '' : ' (not there)'}`,
    isWhole: false,
    options: new Map(options),
    folder: path.dirname(use.path),
    change: (name, token) => changeInFile(use, name, token),
  };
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
  const beatsFile = candidates.some(({ layer }) => host.layers.findIndex(({ id }) => id === layer.id) > fileRank);
  const [use, otherUse] = optionFiles;
  return use && !otherUse && !beatsFile ? changeInFile(use, name, token) : 'Set it in the script.';
}

export function basisOfSolve(analysis: Analysis, solve: Solve, index: number): Basis {
  const { stack, host, at } = solve;
  const valueOf = (name: string): OptionValue & { readonly at?: Location } => {
    const [first] = stack.candidatesOf(name);
    const place = first?.sites[0]?.at;
    const value = stack.valueOf(name) ?? undefined;
    const origin = place
      ? describe(place)
      : value === undefined
        ? 'code that we cannot follow'
        : (first?.layer.title ?? host.title);
    return {
      value,
      source: first?.layer.role === 'file' ? 'option-file' : 'script',
      origin,
      at: place?.source.cells ? undefined : place,
    };
  };
  const set = [...stack.histories].filter(([, { current }]) => !isUnset(current)).map(([name]) => name);
  // Code that we cannot see may set a tolerance too.
  const names = stack.open ? [...set, ...STOPPING_TESTS.map(({ option }) => option)] : set;
  const [use] = solve.optionFiles;
  return {
    id: `${analysis.script.path}#${index}`,
    label: `${solve.name} on ${describe(at)}`,
    isWhole: stack.open === undefined,
    options: new Map(names.map((name) => [name, valueOf(name)])),
    folder: use ? path.dirname(use.path) : analysis.assumed.workingDirectory,
    change: (name, token) => changeInSolve(analysis, solve, name, token),
  };
}
