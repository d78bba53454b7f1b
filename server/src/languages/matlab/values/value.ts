/** What a variable may hold, as far as the source text can tell. Values never change. */
import type { Cause } from '../../../model/cause';
import type { Site } from '../../../model/site';
import { LIMITS } from '../../../text/limits';
import type { Location } from '../../../text/source';
import type { FunctionDefinition, Lambda, Program } from '../syntax/ast';

interface Placed {
  /** More than one when several branches stored the same value. */
  readonly sites?: readonly Site[];
}

export interface Shape {
  readonly rows: number;
  readonly cols: number;
}

/** `items` run down the columns, as in MATLAB. */
export interface Grid<T> extends Shape {
  readonly items: readonly T[];
}

/** Bounds what walking a container can cost. */
interface Measured {
  readonly weight: number;
  readonly depth: number;
}

export interface Numeric extends Placed, Grid<number> {
  readonly kind: 'numeric';
  readonly className: string;
}

interface Text extends Placed {
  readonly kind: 'text';
  readonly text: string;
  /** A char array in Octave, but a string object in MATLAB. */
  readonly doubleQuoted?: boolean;
  readonly literal?: Location;
}

export interface Struct extends Placed, Measured {
  readonly kind: 'struct';
  readonly fields: ReadonlyMap<string, Value>;
  /** Set when there may be further fields. */
  readonly rest?: Unknown;
  /** Set when, on some path, the value is `rest` itself, which need not be a struct. */
  readonly doubtful?: boolean;
}

/** A cell array, or an array of other than one struct. */
export interface List extends Placed, Measured, Grid<Value> {
  readonly kind: 'cell' | 'structs';
}

export interface Handle extends Placed {
  readonly kind: 'handle';
  readonly program: Program;
  readonly target: string | Lambda;
  readonly captured?: ReadonlyMap<string, Value>;
  /** Set when `eval` has made it. */
  readonly evaluatedAt?: Location;
}

export interface Unknown extends Placed {
  readonly kind: 'unknown';
  readonly cause: Cause;
  /** Set when this is that field of an unknown struct, untouched. */
  readonly member?: string;
  /** For a text whose start or end is known: "run_*.csv". */
  readonly pattern?: string;
  /** For what `dir` gives, or a part of it: the pattern that each `name` fits. */
  readonly listing?: string;
  /** For a cell array of texts: the pattern that each fits. */
  readonly itemPattern?: string;
  /** Set for an object whose properties need not keep what is assigned to them. */
  readonly changingClass?: string;
  /** Set for the result of a function that never sets it. */
  readonly isUnsetOutputOf?: FunctionDefinition;
}

/** One of a few values. */
export interface Choice {
  readonly kind: 'choice';
  readonly candidates: readonly Single[];
  readonly cause: Cause;
}

/** A candidate for a field or a variable that some path never sets. */
interface Absent extends Placed {
  readonly kind: 'absent';
}

export type Known = Numeric | Text | Struct | List | Handle;
export type Single = Known | Unknown | Absent;
export type Value = Single | Choice;

export const ABSENT: Absent = { kind: 'absent' };

export function matrix(rows: number, cols: number, items: readonly number[], className = 'double'): Numeric {
  return { kind: 'numeric', className, rows, cols, items };
}

export const EMPTY: Numeric = matrix(0, 0, []);

export function number(value: number, className = 'double'): Numeric {
  return matrix(1, 1, [value], className);
}

export function row(items: readonly number[], className = 'double'): Numeric {
  return matrix(1, items.length, items, className);
}

export function logical(value: boolean): Numeric {
  return number(Number(value), 'logical');
}

export function text(value: string): Text {
  return { kind: 'text', text: value };
}

export function unknown(cause: Cause): Unknown {
  return { kind: 'unknown', cause };
}

function measure(children: Iterable<Value>): Measured {
  let weight = 1;
  let depth = 0;
  for (const child of children) {
    const inner = child.kind === 'choice' ? measure(child.candidates) : isContainer(child) ? child : undefined;
    weight += inner?.weight ?? 1;
    if (inner && inner.depth > depth) depth = inner.depth;
  }
  return { weight, depth: depth + 1 };
}

export function isContainer(value: Value): value is Struct | List {
  const { kind } = value;
  return kind === 'struct' || kind === 'cell' || kind === 'structs';
}

/** How many values it holds, at every depth. */
export function weightOf(value: Value): number {
  return value.kind === 'choice' ? measure(value.candidates).weight : isContainer(value) ? value.weight : 1;
}

export function struct(
  fields: ReadonlyMap<string, Value>,
  rest?: Unknown,
  sites?: readonly Site[],
  doubtful?: boolean,
): Struct {
  const { weight, depth } = measure(fields.values());
  return { kind: 'struct', fields, rest, weight, depth, sites, doubtful };
}

export function list(kind: List['kind'], { rows, cols, items }: Grid<Value>): Value {
  if (kind === 'structs' && items.length === 1 && items[0]) return items[0];
  const { weight, depth } = measure(items);
  return { kind, rows, cols, items, weight, depth };
}

export function cell(items: readonly Value[]): Value {
  return list('cell', { rows: Math.min(1, items.length), cols: items.length, items });
}

export function alternatives(value: Value): readonly Single[] {
  return value.kind === 'choice' ? value.candidates : [value];
}

export function isKnown(value: Value): value is Known {
  const { kind } = value;
  return kind !== 'unknown' && kind !== 'choice' && kind !== 'absent';
}

export function memberOf({ cause, listing }: Unknown, member: string): Unknown {
  return { kind: 'unknown', cause, member, pattern: member === 'name' ? listing : undefined };
}

/** Some of its elements. */
export function partOf({ cause, listing, itemPattern }: Unknown): Unknown {
  return { kind: 'unknown', cause, listing, itemPattern };
}

export function fieldOf(owner: Struct | Unknown, name: string): Value {
  if (owner.kind === 'unknown') return memberOf(owner, name);
  return owner.fields.get(name) ?? (owner.rest ? memberOf(owner.rest, name) : ABSENT);
}

/** Several times faster than `new Map(map)`, which makes an array of each entry. */
export function copyOf(map: ReadonlyMap<string, Value>): Map<string, Value> {
  const copy = new Map<string, Value>();
  map.forEach((value, name) => copy.set(name, value));
  return copy;
}

export function withField(owner: Struct, name: string, value: Value): Struct {
  return struct(copyOf(owner.fields).set(name, value), owner.rest);
}

// Object.assign, since this is the evaluator's hottest copy and a spread with a further property is several times slower.
function withSites(value: Single, sites: readonly Site[]): Single {
  return Object.assign({}, value, { sites });
}

export function storedAt(value: Value, site: Site): Value {
  const sites = [site];
  if (value.kind !== 'choice') return withSites(value, sites);
  return {
    kind: 'choice',
    cause: value.cause,
    candidates: value.candidates.map((candidate) => withSites(candidate, sites)),
  };
}

export function shapeOf(value: Known): Shape {
  if (value.kind === 'text') return { rows: Math.min(1, value.text.length), cols: value.text.length };
  return 'items' in value ? value : { rows: 1, cols: 1 };
}

export function countOf(value: Known): number {
  const { rows, cols } = shapeOf(value);
  return rows * cols;
}

export function isEmpty(value: Value): boolean {
  return isKnown(value) && countOf(value) === 0;
}

export function scalarOf(value: Value | undefined): number | undefined {
  return value?.kind === 'numeric' && value.items.length === 1 ? value.items[0] : undefined;
}

export function textOf(value: Value | undefined): string | undefined {
  return value?.kind === 'text' ? value.text : undefined;
}

/** A text, or a cell array of nothing but texts. */
export function textsOf(value: Value | undefined): string[] | undefined {
  const texts = (value?.kind === 'cell' ? value.items : [value]).map(textOf);
  return texts.every((item) => item !== undefined) ? texts : undefined;
}

/** Text counts as its character codes. */
export function numericOf(value: Value | undefined): Numeric | undefined {
  if (value?.kind !== 'text') return value?.kind === 'numeric' ? value : undefined;
  const { rows, cols } = shapeOf(value);
  return matrix(
    rows,
    cols,
    Array.from({ length: cols }, (_, i) => value.text.charCodeAt(i)),
  );
}

export function classOf(value: Known): string {
  if (value.kind === 'numeric') return value.className;
  return { text: 'char', struct: 'struct', structs: 'struct', cell: 'cell', handle: 'function_handle' }[value.kind];
}

export function isTooLarge(value: Single): boolean {
  if (!isKnown(value)) return false;
  if (isContainer(value) && (value.depth > LIMITS.nesting || value.weight > 20 * LIMITS.valueElements)) return true;
  return countOf(value) > LIMITS.valueElements;
}
