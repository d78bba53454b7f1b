/** What an expression may be, as far as the text tells. */
import type { Cause } from '../../../model/cause';
import type { Site } from '../../../model/site';
import { LIMITS } from '../../../text/limits';
import { memoized } from '../../../text/memo';
import type { Location } from '../../../text/source';
import type { Node } from '../parser';
import type { Table } from './heap';
import type { Way } from './run';

export interface Numeric {
  readonly kind: 'int' | 'float' | 'bool';
  readonly value: number;
  readonly isNumpy?: boolean;
}

/** Bytes too. */
export interface Text {
  readonly kind: 'str';
  readonly text: string;
  /** Where the source spells the text, or its end: the `tol` of `'OF_' + 'tol'`. */
  readonly spelt?: Location;
}

export interface Callable {
  readonly kind: 'function';
  readonly node: Node;
  readonly scope: Table;
  readonly defaults: ReadonlyMap<string, Value>;
  /** The last names of its decorators from other modules, such as `staticmethod`. */
  readonly decorators: readonly string[];
  readonly self?: Value;
  /** Set for a method that `getattr` may have picked. It is taken to run only if the script itself calls the result. */
  readonly isPicked?: boolean;
  /** Of a generator that has been made: runs more of it. */
  readonly resume?: Way;
}

/** Gives a list or an unknown value an identity, and a place for what the script does to it. */
interface Box {
  /** Numbered along with the tables. */
  readonly id: number;
  table?: Table;
  /** What an unknown object's methods have been handed, which it may have kept. */
  kept?: readonly Single[];
  /** By key or attribute: the tables of the unknown values that were taken from it, which may be one and the same. */
  parts?: Map<string, Set<Table>>;
  readonly twins?: Set<Table>;
}

export interface Items {
  /** One that may be absent is there on some runs. */
  readonly items: readonly Value[];
  /** Stands for any further items. */
  readonly rest?: Unknown;
}

export interface List {
  readonly kind: 'list';
  /** Use `itemsIn` for what it holds now. */
  readonly first: Items;
  readonly box: Box;
  readonly isTuple?: boolean;
  /** Set for a view of a dict, which follows its changes. */
  readonly view?: () => Items;
}

export interface Unknown {
  readonly kind: 'unknown';
  readonly cause: Cause;
  /** What was imported: "casadi.Opti", or "casadi." for a package. A name that nothing has set has no dot. */
  readonly path?: string;
  /** Set when it is whatever unseen code has put under a key, which may be nothing. */
  readonly inherited?: boolean;
  /** What it may be, or be a part of. A change to it may change them. */
  readonly origins?: readonly Single[];
  /** Set for `globals()` and `x.__dict__`, whose keys are the names in that scope or object. */
  readonly variables?: Table;
  /** Its table holds what the script stores in it, if it is used as a dict. */
  readonly box: Box;
}

export type Single = (
  | Numeric
  | Text
  | Callable
  | Unknown
  | { readonly kind: 'none' }
  | { readonly kind: 'absent' }
  | List
  | { readonly kind: 'table'; readonly table: Table }
) & { readonly site?: Site; readonly literal?: Location };

export type Value = Single | { readonly kind: 'choice'; readonly candidates: readonly Single[]; readonly cause: Cause };

let ids = 0;

/** Tells what was made before a branch or a loop from what was made in it. */
export const nextId = (): number => ids++;
export const newBox = (twins?: Set<Table>): Box => ({ id: nextId(), twins });

export const NONE: Single = { kind: 'none' };
export const ABSENT: Single = { kind: 'absent' };

export const str = (text: string, spelt?: Location): Single & Text => ({ kind: 'str', text, spelt });
export const int = (value: number): Single => ({ kind: 'int', value });
export const float = (value: number): Single => ({ kind: 'float', value });
export const bool = (value: boolean): Single => ({ kind: 'bool', value: Number(value) });
export const list = (items: readonly Value[], rest?: Unknown): List => ({
  kind: 'list',
  first: { items, rest },
  box: newBox(),
});
export const tuple = (items: readonly Value[], rest?: Unknown): List => ({ ...list(items, rest), isTuple: true });
export const tableValue = (table: Table): Single => ({ kind: 'table', table });
export const unknown = (cause: Cause, path?: string): Unknown => ({ kind: 'unknown', cause, path, box: newBox() });
export const inherited = (cause: Cause): Unknown => ({ ...unknown(cause), inherited: true });
export const variablesOf = (variables: Table, cause: Cause): Unknown => ({ ...unknown(cause), variables });

/** Whether the script has stored anything in it. Its table starts with one entry, which stands for all other keys. */
export const hasEntries = ({ box }: Unknown): boolean => (box.table?.entries.size ?? 0) > 1;

/** Notes that an unknown object may hold on to the values. */
export function keep({ box }: Unknown, values: readonly Value[]): void {
  if (!values.every(isPlain)) box.kept = objectsIn([...(box.kept ?? []), ...values]);
}

/** Whether nothing of the script's can be changed or called through it. */
export function isPlain(value: Value): boolean {
  if (value.kind === 'choice') return value.candidates.every(isPlain);
  if (value.kind === 'unknown') return !value.origins && !value.variables && !value.box.kept && !hasEntries(value);
  return value.kind !== 'list' && value.kind !== 'table' && value.kind !== 'function';
}

const holdsOnlyPlain = memoized(({ items, rest }: Items) => items.every(isPlain) && (!rest || isPlain(rest)));

/** The key under which the table of a list that has been changed keeps its items, as a list that nothing changes. */
export const ITEMS = '\0items';

function hasPlainParts(whole: Value): boolean {
  if (whole.kind === 'choice') return whole.candidates.every(hasPlainParts);
  if (whole.kind !== 'list') return isPlain(whole);
  const state = whole.box.table?.entries.get(ITEMS);
  return state ? hasPlainParts(state) : holdsOnlyPlain(whole.first);
}

const keyOfFunction = memoized(({ node, scope, self, resume, isPicked }: Callable) =>
  [node.start, scope.id, self?.kind === 'table' && self.table.id, !resume, isPicked].join(),
);

function objectOf(one: Single): unknown {
  if (one.kind === 'function') return keyOfFunction(one);
  return one.kind === 'unknown' ? (one.variables?.entries ?? one.box) : identityOf(one);
}

/** Adds the dicts, lists, objects and functions that the value may be or hold, each once, so that they cannot pile up. */
function gather(found: Map<unknown, Single>, value: Value): void {
  if (value.kind === 'choice') for (const one of value.candidates) gather(found, one);
  else if (value.kind === 'list' && value.isTuple) {
    for (const item of value.first.items) gather(found, item);
    gather(found, value.first.rest ?? NONE);
  } else if (value.kind === 'unknown' && value.origins) {
    for (const origin of value.origins) gather(found, origin);
    gather(found, { ...value, origins: undefined });
  } else if (!isPlain(value) && !found.has(objectOf(value))) found.set(objectOf(value), value);
}

function objectsIn(values: readonly Value[]): Single[] {
  const found = new Map<unknown, Single>();
  for (const value of values) gather(found, value);
  return [...found.values()];
}

/** Goes through the objects that the values lead to. `visit` gives what one holds. Returns the work, in steps. */
export function traverse(values: readonly Value[], visit: (one: Single) => readonly Value[]): number {
  const found = new Map<unknown, Single>();
  let count = 0;
  for (const value of values) gather(found, value);
  for (const one of found.values()) {
    const held = visit(one);
    for (const value of held) gather(found, value);
    count += held.length / 16 + 1 / 2;
  }
  return count;
}

/** Notes that an unknown value may be one of `wholes`, or a part of one. */
export function anyOf(part: Unknown, wholes: readonly Value[]): Unknown {
  const origins = wholes.every(isPlain) ? [] : objectsIn(wholes);
  return origins.length > 0 ? { ...part, origins } : part;
}

/** Notes what an unknown value was taken from. */
export function partOf(part: Unknown, wholes: readonly Value[]): Unknown {
  return anyOf(
    part,
    wholes.filter((whole) => !hasPlainParts(whole)),
  );
}

export function isNumeric(value: Value | undefined): value is Single & Numeric {
  return value?.kind === 'int' || value?.kind === 'float' || value?.kind === 'bool';
}

export function textOf(value: Value | undefined): string | undefined {
  return value?.kind === 'str' ? value.text : undefined;
}

export function candidatesOf(value: Value): readonly Single[] {
  return value.kind === 'choice' ? value.candidates : [value];
}

export function causeOf(value: Value | undefined): Cause | undefined {
  return value && 'cause' in value ? value.cause : undefined;
}

export function mayBeAbsent(value: Value): boolean {
  return candidatesOf(value).some(({ kind }) => kind === 'absent');
}

export function sitesOf(value: Value | undefined): Site[] {
  return value ? candidatesOf(value).flatMap(({ site }) => site ?? []) : [];
}

function identityOf(one: Single): unknown {
  if (one.kind === 'unknown') return one.box.table ?? one.path ?? (one.inherited ? 'inherited' : one.cause.at);
  if (one.kind === 'list') return one.box;
  if (one.kind === 'function') return one.resume ?? one.defaults;
  return one.kind === 'table' ? one.table : one.kind === 'str' ? one.text : isNumeric(one) ? one.value : undefined;
}

function isSame(a: Single, b: Single): boolean {
  if (a.kind === 'function' && b.kind === 'function' && a.self !== b.self) return false;
  return a.kind === b.kind && a.site?.at === b.site?.at && Object.is(identityOf(a), identityOf(b));
}

/** One of `values`, and only a run can tell which. */
export function either(values: readonly Value[], cause: Cause): Value {
  const [first = ABSENT] = values;
  if (values.every((value) => value === first)) return first;
  const candidates: Single[] = [];
  for (const one of values.flatMap(candidatesOf)) {
    const index = candidates.findIndex((other) => isSame(one, other));
    const same = candidates[index];
    if (!same) candidates.push(one);
    else if (same.kind === 'unknown' && one.kind === 'unknown' && one.origins && one.origins !== same.origins)
      candidates[index] = { ...same, origins: objectsIn([...(same.origins ?? []), ...one.origins]) };
  }
  if (candidates.length > LIMITS.candidates) {
    const rest = candidates.splice(LIMITS.candidates - 2);
    candidates.push(anyOf(unknown(cause), rest), ...(rest.some(mayBeAbsent) ? [ABSENT] : []));
  }
  return candidates.length > 1 ? { kind: 'choice', candidates, cause } : (candidates[0] ?? ABSENT);
}

export function mapCandidates(value: Value, change: (one: Single) => Value): Value {
  return value.kind === 'choice' ? either(value.candidates.map(change), value.cause) : change(value);
}

/** Undefined when no candidate is left. */
export function filterCandidates(value: Value, keep: (one: Single) => boolean): Value | undefined {
  if (value.kind !== 'choice') return keep(value) ? value : undefined;
  const kept = value.candidates.filter(keep);
  return kept.length > 0 ? either(kept, value.cause) : undefined;
}

export function present(value: Value | undefined): Value | undefined {
  return value && filterCandidates(value, ({ kind }) => kind !== 'absent');
}

export function orElse(value: Value, fallback: Value): Value {
  return mapCandidates(value, (one) => (one.kind === 'absent' ? fallback : one));
}

/** What `str()` gives for a number, a text or None. */
export function printed(value: Value): string | undefined {
  if (!isNumeric(value)) return value.kind === 'none' ? 'None' : textOf(value);
  const { kind, value: number } = value;
  if (kind === 'bool') return number ? 'True' : 'False';
  if (!Number.isFinite(number)) return String(number).replace('Infinity', 'inf').toLowerCase();
  if (kind === 'int') return BigInt(number).toString();
  const size = Math.abs(number);
  if (size >= 1e16 || (size > 0 && size < 1e-4)) return number.toExponential().replace(/e([-+])(\d)$/, 'e$10$2');
  return Number.isInteger(number) ? `${number}.0` : String(number);
}
