/** Lowers Python's values into a tree of options. */
import type { Offered } from '../../catalog/judge';
import type { Option, Stored } from '../../catalog/option';
import { because, type Cause } from '../../model/cause';
import type { Host } from '../../model/host';
import { ABSENT_LEAF, type Entry, type Leaf, type OptionTree, type ProgramValue } from '../../model/option-tree';
import { textAt, type Location } from '../../text/source';
import { contentsOf, dictOf, entryOf, type Contents } from './evaluation/dicts';
import type { Run } from './evaluation/run';
import {
  candidatesOf,
  causeOf,
  isNumeric,
  orElse,
  printed,
  textOf,
  type Single,
  type Value,
} from './evaluation/values';

/** What a host's interface hands Ipopt for a value. */
export type Conversion = (value: Single, option: Option | undefined) => Offered;

export interface PythonHost extends Host {
  readonly convert: Conversion;
}

const TYPES: Partial<Record<Single['kind'], 'text' | 'real' | 'none' | 'tree'>> = {
  str: 'text',
  float: 'real',
  none: 'none',
  table: 'tree',
};

function show(value: Single): Stored {
  const text = printed(value);
  if (text === undefined) return value.kind === 'list' ? 'a list' : 'a dict';
  if (!isNumeric(value) || value.kind === 'bool' || !Number.isFinite(value.value)) return text;
  if (value.isNumpy) return `NumPy's ${text}`;
  // A whole float must not look like an int.
  if (value.kind === 'float' && Number.isInteger(value.value)) return value.literal ? textAt(value.literal) : text;
  return value.value;
}

/** Undefined for what only a run can turn into a value. */
export function programValue(convert: Conversion, value: Single): ProgramValue | undefined {
  const isKnown = printed(value) !== undefined || value.kind === 'list' || (value.kind === 'table' && dictOf(value));
  return isKnown ? { shown: show(value), offerTo: (option) => convert(value, option) } : undefined;
}

/** One of several values of a variable, of the kind that means "leave it alone". The script will have tested for it. */
export function isPlaceholder(one: Single, among: Value): boolean {
  const isEmpty = one.kind === 'none' || textOf(one) === '' || (isNumeric(one) && one.value <= 0);
  return isEmpty && candidatesOf(among).some((other) => other !== one && other.site?.at === one.site?.at);
}

function leafOf(one: Single, among: Value, convert: Conversion, doubt: Cause): Leaf {
  const sites = one.site ? [one.site] : [];
  const value = programValue(convert, one);
  if (one.kind === 'absent') return ABSENT_LEAF;
  if (!value)
    return {
      kind: 'unknown',
      sites,
      cause: causeOf(one) ?? doubt,
      inherited: one.kind === 'unknown' && !!one.inherited,
    };
  const type = TYPES[one.kind] ?? 'other';
  return { kind: 'value', sites, value, type, isDefault: !one.site, isPlaceholder: isPlaceholder(one, among) };
}

/** Copies a dict's contents, and `depth` levels of nested dicts. `at` is the call that takes them. */
export function treeOf(run: Run, contents: Contents, convert: Conversion, at: Location, depth = 0): OptionTree {
  const entries = new Map<string, Entry>();
  for (const [key, held] of contents.entries) {
    // Where it is absent, unseen code may have set it.
    const value = orElse(held, entryOf({ ...contents, entries: new Map() }, key));
    const leaves = candidatesOf(value).map((one) => leafOf(one, value, convert, because.expression(at)));
    const inner = depth > 0 ? treeOf(run, contentsOf(run, held), convert, at, depth - 1) : undefined;
    entries.set(key, { leaves, cause: causeOf(value), inner });
  }
  return { entries, rest: contents.rest };
}
