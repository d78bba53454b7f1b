import { asciiLower } from '../../text/wording';
import { RESTORATION_PREFIX, splitPrefix, type Catalog } from '../catalog';
import { presetOf } from '../host-facts';
import type { Stored } from '../option';
import { CHANGED_DEFAULTS, type ChangedDefault } from './changed-defaults';
import { namesIn, type Condition } from './condition';

/** The options of one solve, keyed by name with any prefix. A null value is set, or may be, to something unknown. */
export interface OptionSet {
  readonly catalog: Catalog;
  valueOf(name: string): Stored | null | undefined;
}

interface DefaultInEffect {
  /** Undefined when it depends on the build, on the solve or on an unknown value. */
  readonly value: Stored | undefined;
  readonly change?: ChangedDefault;
}

interface Decision {
  /** Undefined when it cannot be told. */
  readonly holds: boolean | undefined;
  /** The options that the answer takes to be unset. */
  readonly assumedUnset: readonly string[];
}

// Almost no build has it, and counting it would make every finding doubtful.
const NEVER_SET_BY_CALLERS = 'inexact_algorithm';

export function defaultInEffect(set: OptionSet, fullName: string): DefaultInEffect {
  const preset = presetOf(set.catalog.host, fullName);
  if (preset !== undefined) return { value: preset ?? undefined };
  for (const change of CHANGED_DEFAULTS) {
    if (change.name !== fullName) continue;
    const applies = !change.when || decide(set, change.when).holds;
    if (applies === undefined) return { value: undefined };
    if (!applies) continue;
    if ('follows' in change) return { value: valueInEffect(set, change.follows), change };
    return { value: 'value' in change ? change.value : undefined, change };
  }
  const { prefix, name } = splitPrefix(fullName);
  if (prefix) return { value: valueInEffect(set, name) };
  const option = set.catalog.get(name);
  return { value: option?.defaultVaries ? undefined : option?.default };
}

function valueInEffect(set: OptionSet, name: string): Stored | undefined {
  const value = set.valueOf(name);
  return value === null ? undefined : (value ?? defaultInEffect(set, name).value);
}

/** The options as restoration reads them: `resto.x` where that is set, else `x`. */
export function inRestoration(set: OptionSet): OptionSet {
  return { catalog: set.catalog, valueOf: (name) => set.valueOf(RESTORATION_PREFIX + name) ?? set.valueOf(name) };
}

function asNumber(value: Stored | undefined): number | undefined {
  return typeof value === 'string' ? Number(value.replace('inf', 'Infinity')) : value;
}

function combine(set: OptionSet, parts: readonly Condition[], decisive: boolean): Decision {
  const decisions = parts.map((part) => decide(set, part));
  const [surest] = decisions
    .filter(({ holds }) => holds === decisive)
    .sort((a, b) => a.assumedUnset.length - b.assumedUnset.length);
  return (
    surest ?? {
      holds: decisions.some(({ holds }) => holds === undefined) ? undefined : !decisive,
      assumedUnset: [...new Set(decisions.flatMap(({ assumedUnset }) => assumedUnset))],
    }
  );
}

function test(set: OptionSet, condition: Exclude<Condition, { parts: unknown }>): boolean | undefined {
  const { name } = condition;
  if (!('values' in condition) && !('bound' in condition)) {
    const value = set.valueOf(name);
    return value === null ? undefined : (value !== undefined) === (condition.test === 'set');
  }
  // An option that this release lacks has none of the values asked about.
  if (!set.catalog.get(splitPrefix(name).name)) return condition.test === 'is-not';
  const value = valueInEffect(set, name);
  if (value === undefined) return undefined;
  if ('values' in condition) return condition.values.includes(asciiLower(String(value))) === (condition.test === 'is');
  const left = asNumber(value);
  const right = typeof condition.bound === 'string' ? asNumber(valueInEffect(set, condition.bound)) : condition.bound;
  if (left === undefined || right === undefined) return undefined;
  if (condition.test === 'at-least') return left >= right;
  return condition.test === 'above' ? left > right : left < right;
}

export function decide(set: OptionSet, condition: Condition): Decision {
  if ('parts' in condition) return combine(set, condition.parts, condition.test === 'any');
  const assumedUnset = namesIn(condition).filter(
    (name) => set.valueOf(name) === undefined && set.catalog.get(name) && name !== NEVER_SET_BY_CALLERS,
  );
  return { holds: test(set, condition), assumedUnset };
}
