/** Joins the values of two paths, so that only what differs becomes unknown. */
import type { Cause } from '../../../model/cause';
import type { Site } from '../../../model/site';
import { LIMITS } from '../../../text/limits';
import {
  ABSENT,
  alternatives,
  copyOf,
  fieldOf,
  isKnown,
  list,
  struct,
  unknown,
  type Known,
  type Single,
  type Struct,
  type Unknown,
  type Value,
} from './value';

const LONG_LIST = 20;

export interface Merging {
  readonly cause: Cause;
  /** In a loop: take a new candidate for the first of many, so that repeated merging ends. */
  readonly widen?: boolean;
}

function sameSite(a: Site, b: Site): boolean {
  return a.at.start === b.at.start && a.at.source === b.at.source;
}

function withSitesOf<T extends Single>(kept: T, other: Single): T {
  if (!other.sites || other.sites === kept.sites) return kept;
  const sites = kept.sites ?? [];
  const further = other.sites.filter((site) => !sites.some((known) => sameSite(known, site)));
  return further.length === 0 || sites.length >= LIMITS.candidates ? kept : { ...kept, sites: [...sites, ...further] };
}

function isSameLeaf(a: Single, b: Single): boolean {
  if (a.kind === 'text' && b.kind === 'text') return a.text === b.text;
  if (a.kind === 'unknown' && b.kind === 'unknown')
    return (
      a.cause.fromCaller === b.cause.fromCaller &&
      a.member === b.member &&
      a.pattern === b.pattern &&
      a.listing === b.listing &&
      a.itemPattern === b.itemPattern &&
      a.changingClass === b.changingClass &&
      a.cause.mayReplace === b.cause.mayReplace
    );
  if (a.kind === 'handle' && b.kind === 'handle') return a.target === b.target && a.captured === b.captured;
  if (a.kind !== 'numeric' || b.kind !== 'numeric') return a.kind === 'absent' && b.kind === 'absent';
  const sameShape = a.rows === b.rows && a.cols === b.cols && a.className === b.className;
  return sameShape && a.items.every((item, i) => Object.is(item, b.items[i]));
}

function asStruct(value: Struct | Unknown): Struct {
  return value.kind === 'struct' ? value : struct(new Map(), value, value.sites, true);
}

function mergeStructs(a: Struct | Unknown, b: Struct | Unknown, merging: Merging): Struct {
  const left = asStruct(a);
  const right = asStruct(b);
  let fields: Map<string, Value> | undefined;
  left.fields.forEach((value, name) => {
    const merged = merge(value, fieldOf(right, name), merging);
    if (merged !== value) (fields ??= copyOf(left.fields)).set(name, merged);
  });
  right.fields.forEach((value, name) => {
    if (!left.fields.has(name)) (fields ??= copyOf(left.fields)).set(name, merge(fieldOf(left, name), value, merging));
  });
  const rest = left.rest ?? right.rest;
  const doubtful = left.doubtful ?? right.doubtful;
  if (!fields && rest === left.rest && doubtful === left.doubtful) return left;
  return struct(fields ?? left.fields, rest, left.sites ?? right.sites, doubtful);
}

/** One value that stands for both, if there is one short of a choice. */
function unite(a: Single, b: Single, merging: Merging): Single | undefined {
  if (a === b) return a;
  if (a.kind === 'struct') return b.kind === 'struct' || b.kind === 'unknown' ? mergeStructs(a, b, merging) : undefined;
  if (b.kind === 'struct') return a.kind === 'unknown' ? mergeStructs(a, b, merging) : undefined;
  if (a.kind !== b.kind) return undefined;
  if (a.kind !== 'cell' && a.kind !== 'structs') return isSameLeaf(a, b) ? withSitesOf(a, b) : undefined;
  if (b.kind !== a.kind || a.rows !== b.rows || a.cols !== b.cols) return undefined;
  const items = a.items.map((item, i) => merge(item, b.items[i] ?? item, merging));
  return items.every((item, i) => item === a.items[i]) ? a : alternatives(list(a.kind, { ...a, items }))[0];
}

function addCandidate(candidates: readonly Single[], next: Single, merging: Merging): readonly Single[] {
  let i = 0;
  for (const candidate of candidates) {
    const united = unite(candidate, next, merging);
    if (united) return united === candidate ? candidates : candidates.with(i, united);
    i++;
  }
  // A list that grows in one branch after another would cost its whole length again for each candidate.
  const most = 'items' in next && next.items.length > LONG_LIST ? 2 : LIMITS.candidates;
  const isFull = merging.widen === true || candidates.length >= most;
  if (!isFull || next.kind === 'absent') return [...candidates, next];
  const standsForAny = (candidate: Single): boolean =>
    candidate.kind === 'unknown' &&
    !candidate.cause.fromCaller &&
    !candidate.cause.mayReplace &&
    (candidate.member ?? candidate.pattern ?? candidate.listing ?? candidate.itemPattern ?? candidate.changingClass) ===
      undefined;
  return candidates.some(standsForAny) ? candidates : [...candidates, { ...unknown(merging.cause), sites: next.sites }];
}

/** Returns `a` itself when `b` adds nothing to it. */
export function merge(a: Value, b: Value, merging: Merging): Value {
  if (a === b) return a;
  const before = alternatives(a);
  const candidates = alternatives(b).reduce((sofar, next) => addCandidate(sofar, next, merging), before);
  if (candidates === before) return a;
  const [only] = candidates;
  if (only && candidates.length === 1) return only;
  const grew = candidates.length > before.length;
  return { kind: 'choice', candidates, cause: a.kind === 'choice' && !grew ? a.cause : merging.cause };
}

export function mergeAll(values: readonly Value[], cause: Cause): Value {
  const merging = { cause };
  return values.length === 0 ? unknown(cause) : values.reduce((merged, next) => merge(merged, next, merging));
}

/** What `value` becomes when code that we cannot follow may have changed it. */
export function exposedTo(value: Value, cause: Cause): Value {
  return merge(value, unknown(cause), { cause });
}

/** Applies `transform` to each candidate, and merges the results. */
export function mapCandidates(value: Value, transform: (candidate: Single) => Value): Value {
  return value.kind === 'choice' ? mergeAll(value.candidates.map(transform), value.cause) : transform(value);
}

/** Applies a function of known values to any values. `compute` returns undefined for what it cannot work out. */
export function lift(
  args: readonly Value[],
  compute: (known: readonly Known[]) => Value | undefined,
  giveUp: () => Value,
): Value {
  if (args.every(isKnown)) return compute(args) ?? giveUp();
  const index = args.findIndex((arg) => !isKnown(arg));
  // One unknown argument settles it, whatever candidates the others have.
  const open = args.find(({ kind }) => kind === 'unknown') ?? args[index];
  if (open?.kind !== 'unknown' && open?.kind !== 'choice') return giveUp();
  if (open.kind === 'unknown') return unknown(open.cause);
  const combinations = args.reduce((product, arg) => product * alternatives(arg).length, 1);
  if (combinations > 2 * LIMITS.candidates) return unknown(open.cause);
  return mapCandidates(open, (candidate) => lift(args.with(index, candidate), compute, giveUp));
}

/** `after`, with whatever differs from `before` made unknown. */
export function doubted(before: Value, after: Value, cause: Cause): Value {
  if (before === after) return after;
  if (after.kind !== 'struct')
    return mapCandidates(exposedTo(after, cause), (value) => ({ ...value, sites: value.sites ?? [{ at: cause.at }] }));
  const fields = [...after.fields].map(
    ([name, value]) =>
      [name, doubted(before.kind === 'struct' ? fieldOf(before, name) : ABSENT, value, cause)] as const,
  );
  return struct(new Map(fields), after.rest);
}
