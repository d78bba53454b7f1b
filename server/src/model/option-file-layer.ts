/** The option file as a layer. It beats everything, unless the host locks what the script sets. */
import { withLowerCasePrefix } from '../catalog/catalog';
import { openOptionFile, optionSetOf, type Catalogs, type OptionFile } from '../optfile/option-file';
import { memoized } from '../text/memo';
import { authoredAt, locate, type Location, type Source, type Span, type Unreadable } from '../text/source';
import { because, type Cause } from './cause';
import { OPTION_FILE } from './host';
import type { Given, OptionStack } from './stack';

export const USUAL_OPTION_FILE = 'ipopt.opt';

export interface OptionFileUse {
  readonly path: string;
  /** Absent when there is none, or when it cannot be read. */
  readonly file?: OptionFile;
  readonly problem?: string;
  /** Set when only a run can tell what it holds. */
  readonly doubt?: Cause;
}

export function optionFileUse(file: string, found: Source | Unreadable | undefined, catalogs: Catalogs): OptionFileUse {
  return found && 'text' in found
    ? { path: file, file: openOptionFile(found, catalogs) }
    : { path: file, problem: found?.problem };
}

/** The names that Ipopt may look for. "" means none. */
function fileNames(stack: OptionStack): { names: string[]; cause?: Cause; isUnknown: boolean } {
  const current = stack.histories.get('option_file_name')?.current;
  // Before 3.11.2 the empty name was the default, and stood for the usual one.
  const whenEmpty = stack.catalog.get('option_file_name')?.default === '' ? USUAL_OPTION_FILE : '';
  // A caller that might name another file is assumed not to; the panel says which one was taken.
  const candidates =
    current?.candidates.filter((candidate) => candidate.kind !== 'unknown' || !candidate.inherited) ?? [];
  const open = candidates.find((candidate) => candidate.kind === 'unknown');
  const names = candidates.map((candidate) =>
    candidate.kind === 'value' ? String(candidate.stored) || whenEmpty : USUAL_OPTION_FILE,
  );
  return {
    names: names.length > 0 ? [...new Set(names)] : [USUAL_OPTION_FILE],
    cause: open?.cause ?? current?.cause,
    isUnknown: open !== undefined,
  };
}

/** For a file that ends the run, what its author meant: the panel says that it does not load. */
const settingsIn = memoized((file: OptionFile): ReadonlyMap<string, Given> => {
  const { source, reading, storageFault } = file;
  const given = (stored: Given['stored'], span: Span): Given => {
    const at = authoredAt(locate(source, span));
    return { kind: 'value', layer: OPTION_FILE, stored, refused: false, sites: [{ at, name: at }] };
  };
  const settings = new Map<string, Given>();
  if (reading.refused && file.catalog.host?.afterBadLine !== 'solves-on') {
    const meant = optionSetOf(file);
    for (const [key, { name }] of file.firstEntries) {
      const stored = meant.valueOf(key);
      if (stored !== null && stored !== undefined) settings.set(key, given(stored, name));
    }
    return settings;
  }
  for (const { name, value } of reading.stored.values()) {
    const key = withLowerCasePrefix(name.text);
    // With a storage fault, offsets into the bytes are not offsets into the text.
    settings.set(key, given(value, storageFault ? (file.firstEntries.get(key)?.name ?? { start: 0, end: 0 }) : name));
  }
  return settings;
});

/** Lays one file over the stack, or one of `choices` files. The host's order of layers says who wins. */
export function layOptionFiles(stack: OptionStack, files: readonly OptionFile[], choices = 1, cause?: Cause): void {
  const contents = files.map(settingsIn);
  for (const name of new Set(contents.flatMap((settings) => [...settings.keys()]))) {
    const candidates = contents.flatMap((settings) => settings.get(name) ?? []);
    const change = { candidates, mayKeep: candidates.length < choices, cause: choices > 1 ? cause : undefined };
    if (fileWins(stack)) stack.put(name, change);
    else stack.putBelow(name, change);
  }
}

function fileWins({ host }: OptionStack): boolean {
  return host.layers.at(-1)?.role === 'file';
}

/** Reads the file that the stack names. `open` finds it as the run would at `at`. */
export function applyOptionFile(
  stack: OptionStack,
  at: Location,
  open: (name: string) => OptionFileUse | undefined,
): OptionFileUse[] {
  const { names, cause, isUnknown } = fileNames(stack);
  const uses = isUnknown ? [] : names.flatMap((name) => (name ? (open(name) ?? []) : []));
  const unreadable = uses.some(({ problem }) => problem) ? because.sideEffect(at, 'the option file') : undefined;
  const doubt = (isUnknown ? cause : undefined) ?? uses.find((use) => use.doubt)?.doubt ?? unreadable;
  if (!doubt)
    layOptionFiles(
      stack,
      uses.flatMap(({ file }) => file ?? []),
      names.length,
      cause,
    );
  else if (fileWins(stack)) stack.expose(OPTION_FILE, doubt);
  else stack.open ??= { kind: 'unknown', layer: OPTION_FILE, sites: [], cause: doubt, inherited: true };
  return uses;
}
