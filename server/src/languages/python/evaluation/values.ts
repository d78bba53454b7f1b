/** What an expression may be, as far as the text tells. */
import type { Cause } from '../../../model/cause';
import type { Site } from '../../../model/site';
import { LIMITS } from '../../../text/limits';
import { memoized } from '../../../text/memo';
import type { Location } from '../../../text/source';
import type { Node } from '../parser';
import type { Table } from './heap';

export interface PythonSite extends Site {
  /** Set when nothing shows that a solve with Ipopt can get it, as in a branch that is not taken. */
  readonly isGuess?: boolean;
  /** Set within a string of options, such as 'tol=1e-6'. */
  readonly isInString?: boolean;
}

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
  readonly decorators: string;
  readonly self?: Value;
}

export interface Unknown {
  readonly kind: 'unknown';
  readonly cause: Cause;
  /** What was imported: "casadi.Opti", or "casadi." for a package. A name that nothing has set has no dot. */
  readonly path?: string;
  /** Set when it is whatever unseen code has put under a key, which may be nothing. */
  readonly inherited?: boolean;
  /** What it may be, or be a part of. A change to it may change them. */
  readonly origins?: readonly Value[];
  /** Set for `globals()` and `x.__dict__`, whose keys are the names in that scope or object. */
  readonly variables?: Table;
  /** What the script stores in it, if it is used as a dict. */
  readonly box: { table?: Table };
}

export type Single = (
  | Numeric
  | Text
  | Callable
  | Unknown
  | { readonly kind: 'none' }
  | { readonly kind: 'absent' }
  /** Or a tuple. With `state.doubt`, it may hold other items too. */
  | { readonly kind: 'list'; readonly items: readonly Value[]; readonly state: { doubt?: Cause } }
  | { readonly kind: 'table'; readonly table: Table }
) & { readonly site?: PythonSite; readonly literal?: Location };

export type Value = Single | { readonly kind: 'choice'; readonly candidates: readonly Single[]; readonly cause: Cause };

export const NONE: Single = { kind: 'none' };
export const ABSENT: Single = { kind: 'absent' };

export const str = (text: string, spelt?: Location): Single & Text => ({ kind: 'str', text, spelt });
export const int = (value: number): Single => ({ kind: 'int', value });
export const float = (value: number): Single => ({ kind: 'float', value });
export const bool = (value: boolean): Single => ({ kind: 'bool', value: Number(value) });
export const list = (items: readonly Value[], doubt?: Cause): Single => ({ kind: 'list', items, state: { doubt } });
export const tableValue = (table: Table): Single => ({ kind: 'table', table });
export const unknown = (cause: Cause, path?: string): Unknown => ({ kind: 'unknown', cause, path, box: {} });
export const inherited = (cause: Cause): Unknown => ({ ...unknown(cause), inherited: true });
export const variablesOf = (variables: Table, cause: Cause): Unknown => ({ ...unknown(cause), variables });

/** Whether nothing of the script's can be changed or called through it. */
export function isPlain(value: Value): boolean {
  return candidatesOf(value).every((one) =>
    one.kind === 'unknown' ? !one.origins && !one.variables : !['list', 'table', 'function'].includes(one.kind),
  );
}

const areAllPlain = memoized((items: readonly Value[]) => items.every(isPlain));

/** Notes what an unknown value was taken from. */
export function partOf(part: Unknown, wholes: readonly Value[]): Unknown {
  const origins = wholes.filter((whole) => !(whole.kind === 'list' ? areAllPlain(whole.items) : isPlain(whole)));
  return origins.length > 0 ? { ...part, origins } : part;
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

export function sitesOf(value: Value | undefined): PythonSite[] {
  return value ? candidatesOf(value).flatMap(({ site }) => site ?? []) : [];
}

function identityOf(one: Single): unknown {
  if (one.kind === 'unknown') return one.box.table ?? one.path ?? (one.inherited ? 'inherited' : one.cause.at);
  if (one.kind === 'list') return one.items;
  if (one.kind === 'function') return one.node;
  return one.kind === 'table' ? one.table : one.kind === 'str' ? one.text : isNumeric(one) ? one.value : undefined;
}

function isSame(a: Single, b: Single): boolean {
  return a.kind === b.kind && a.site?.at === b.site?.at && Object.is(identityOf(a), identityOf(b));
}

/** One of `values`, and only a run can tell which. */
export function either(values: readonly Value[], cause: Cause): Value {
  const [first = ABSENT] = values;
  if (values.every((value) => value === first)) return first;
  const candidates: Single[] = [];
  for (const one of values.flatMap(candidatesOf))
    if (!candidates.some((other) => isSame(one, other))) candidates.push(one);
  if (candidates.length > LIMITS.candidates) {
    const rest = candidates.splice(LIMITS.candidates - 2);
    candidates.push(unknown(cause), ...(rest.some(mayBeAbsent) ? [ABSENT] : []));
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
