/** The option file, which Ipopt reads last and which beats everything. */
import { withLowerCasePrefix } from '../catalog/catalog';
import type { Call } from '../matlab/evaluation/hooks';
import { because } from '../matlab/values/causes';
import { struct, unknown, type Cause } from '../matlab/values/value';
import { optionSetOf, type OptionFile } from '../optfile/option-file';
import { authoredAt, locate, type Span } from '../text/source';
import type { Given, OptionStack } from './stack';
import type { Study } from './study';
import { memoized } from '../text/memo';

export const USUAL_OPTION_FILE = 'ipopt.opt';

export interface OptionFileUse {
  readonly path: string;
  /** Absent when there is none, or when it cannot be read. */
  readonly file?: OptionFile;
  readonly problem?: string;
  /** Set when only a run can tell what it holds. */
  readonly doubt?: Cause;
}

/** The names that Ipopt may look for. "" means none. */
function fileNames(stack: OptionStack): { names: string[]; cause?: Cause; isUnknown: boolean } {
  const tier = stack.slots.get('option_file_name')?.current;
  // Before 3.11.2 the empty name was the default, and stood for the usual one.
  const whenEmpty = stack.catalog.get('option_file_name')?.default === '' ? USUAL_OPTION_FILE : '';
  // A caller that might name another file is assumed not to; the panel says which one was taken.
  const candidates = tier?.candidates.filter((candidate) => candidate.kind !== 'unknown' || !candidate.inherited) ?? [];
  const open = candidates.find((candidate) => candidate.kind === 'unknown');
  const names = candidates.map((candidate) =>
    candidate.kind === 'value' ? String(candidate.stored) || whenEmpty : USUAL_OPTION_FILE,
  );
  return {
    names: names.length > 0 ? [...new Set(names)] : [USUAL_OPTION_FILE],
    cause: open?.cause ?? tier?.cause,
    isUnknown: open !== undefined,
  };
}

/** For a file that does not load, what its author meant: the run fails anyway, and the panel says so. */
const settingsIn = memoized((file: OptionFile): ReadonlyMap<string, Given> => {
  const { source, reading, storageFault } = file;
  const given = (stored: Given['stored'], span: Span): Given => {
    const at = authoredAt(locate(source, span));
    return { kind: 'value', layer: 'option-file', stored, refused: false, sites: [{ at, name: at }] };
  };
  const settings = new Map<string, Given>();
  if (reading.refused) {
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

export function applyOptionFile(study: Study, call: Call, stack: OptionStack): OptionFileUse[] {
  const { names, cause, isUnknown } = fileNames(stack);
  const uses = isUnknown ? [] : names.flatMap((name) => (name ? (study.optionFile(name) ?? []) : []));
  const unreadable = uses.some(({ problem }) => problem) ? because.sideEffect(call.at, 'the option file') : undefined;
  const doubt = (isUnknown ? cause : undefined) ?? uses.find((use) => use.doubt)?.doubt ?? unreadable;
  if (doubt) {
    stack.mergeIn('option-file', struct(new Map(), unknown(doubt)));
    return uses;
  }
  const contents = uses.flatMap(({ file }) => (file ? [settingsIn(file)] : []));
  for (const name of new Set(contents.flatMap((settings) => [...settings.keys()]))) {
    const candidates = contents.flatMap((settings) => settings.get(name) ?? []);
    call.run.charge(1);
    stack.put(name, candidates, candidates.length < names.length, names.length > 1 ? cause : undefined);
  }
  return uses;
}
