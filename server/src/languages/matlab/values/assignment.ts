/** `a.b(2).c = v`, as a function from the old `a` to the new one. */
import { because, type Cause } from '../../../model/cause';
import type { Site } from '../../../model/site';
import { single } from './concatenate';
import { deleteFromGrid, lettersOf, readGrid, textFrom, writeGrid } from './indexing';
import { exposedTo, lift, mapCandidates } from './merge';
import { cast, commonClass } from './operators';
import {
  ABSENT,
  countOf,
  EMPTY,
  fieldOf,
  list,
  matrix,
  storedAt,
  struct,
  unknown,
  withField,
  type Grid,
  type Known,
  type Single,
  type Struct,
  type Value,
} from './value';

export type Step =
  | { readonly kind: 'field'; readonly name: Value; readonly site: Site }
  | { readonly kind: 'parentheses' | 'braces'; readonly subscripts: readonly Value[] };

const NO_ITEMS: Grid<Value> = { rows: 0, cols: 0, items: [] };

function isBlank(value: Single): boolean {
  return value.kind === 'absent' || (value.kind === 'numeric' && value.items.length === 0);
}

function assignField(base: Single, step: Step & { kind: 'field' }, change: (old: Value) => Value, cause: Cause): Value {
  // MATLAB refuses a field on a number. Going on as if it were a struct lets the rules say what was meant.
  const owner = base.kind === 'struct' ? base : struct(new Map(), base.kind === 'unknown' ? base : undefined);
  return mapCandidates(step.name, (name) => {
    if (name.kind !== 'text')
      return { ...(exposedTo(owner, name.kind === 'unknown' ? name.cause : cause) as Struct), doubtful: undefined };
    const stored = storedAt(change(fieldOf(owner, name.text)), step.site);
    const { changingClass } = owner.rest ?? {};
    return withField(
      owner,
      name.text,
      changingClass ? exposedTo(stored, because.property(step.site.at, changingClass)) : stored,
    );
  });
}

/** Every element of a struct array has every field. */
function structArray(grid: Grid<Value>): Value {
  const names = new Set(grid.items.flatMap((item) => (item.kind === 'struct' ? [...item.fields.keys()] : [])));
  const complete = (item: Value): Value => {
    if (item.kind !== 'struct' || item.rest || item.fields.size === names.size) return item;
    return struct(new Map([...names].map((name) => [name, item.fields.get(name) ?? EMPTY])));
  };
  return list('structs', { ...grid, items: grid.items.map(complete) });
}

function structsIn(value: Single): Grid<Value> | undefined {
  if (value.kind === 'structs') return value;
  if (value.kind === 'struct') return single(value);
  return isBlank(value) ? NO_ITEMS : undefined;
}

function deleteElements(base: Single, subscripts: readonly Known[]): Value | undefined {
  if (base.kind === 'text') return textFrom(deleteFromGrid(lettersOf(base.text), subscripts));
  if (base.kind === 'numeric') {
    const grid = deleteFromGrid(base, subscripts);
    return grid && matrix(grid.rows, grid.cols, grid.items, base.className);
  }
  const grid = 'items' in base ? deleteFromGrid(base, subscripts) : undefined;
  return grid && list(base.kind === 'cell' ? 'cell' : 'structs', grid);
}

function assignElements(base: Single, subscripts: readonly Known[], value: Known): Value | undefined {
  if (value.kind === 'numeric' && countOf(value) === 0) return deleteElements(base, subscripts);
  if (base.kind === 'cell' || (value.kind === 'cell' && isBlank(base))) {
    const source = value.kind === 'cell' ? value : single(value);
    const grid = writeGrid(base.kind === 'cell' ? base : NO_ITEMS, subscripts, source, EMPTY);
    return grid && list('cell', grid);
  }
  if (base.kind === 'text' && value.kind === 'text') {
    return textFrom(writeGrid(lettersOf(base.text), subscripts, lettersOf(value.text), '\0'));
  }
  const numbers = base.kind === 'absent' ? EMPTY : base;
  if (numbers.kind === 'numeric' && value.kind === 'numeric') {
    const grid = writeGrid(numbers, subscripts, value, 0);
    const keepsClass = base.kind === 'absent' || numbers.className === value.className;
    return (
      grid &&
      cast(matrix(grid.rows, grid.cols, grid.items), keepsClass ? value.className : commonClass([numbers, value]))
    );
  }
  const target = structsIn(base);
  const source = structsIn(value);
  const grid = target && source && writeGrid(target, subscripts, source, struct(new Map()));
  return grid && structArray(grid);
}

/** Changes the one element that the subscripts pick, in a cell array or in a struct array. */
function assignWithin(
  base: Single,
  step: Step,
  subscripts: readonly Known[],
  change: (old: Value) => Value,
): Value | undefined {
  const cells = base.kind === 'cell' ? base : isBlank(base) ? NO_ITEMS : undefined;
  const target = step.kind === 'braces' ? cells : structsIn(base);
  if (!target) return undefined;
  const old = readGrid(target, subscripts)?.items[0] ?? ABSENT;
  const grid = writeGrid(target, subscripts, single(change(old)), step.kind === 'braces' ? EMPTY : struct(new Map()));
  return grid && (step.kind === 'braces' ? list('cell', grid) : structArray(grid));
}

/** `cause` explains whatever cannot be worked out. */
export function assignInto(base: Value, steps: readonly Step[], value: Value, cause: Cause): Value {
  const [step, ...further] = steps;
  if (!step) return value;
  const change = (old: Value): Value => assignInto(old, further, value, cause);
  const giveUp = (): Value => unknown(cause);
  return mapCandidates(base, (candidate) => {
    if (step.kind === 'field') return assignField(candidate, step, change, cause);
    if (candidate.kind === 'unknown') return unknown(candidate.cause);
    if (step.kind === 'braces' || further.length > 0) {
      return lift(step.subscripts, (subscripts) => assignWithin(candidate, step, subscripts, change), giveUp);
    }
    const compute = ([source, ...subscripts]: readonly Known[]): Value | undefined =>
      source && assignElements(candidate, subscripts, source);
    return lift([value, ...step.subscripts], compute, giveUp);
  });
}
