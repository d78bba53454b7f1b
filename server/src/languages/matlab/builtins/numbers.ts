import { LIMITS } from '../../../text/limits';
import type { Builtin } from '../evaluation/hooks';
import { applyBinary, applyUnary, cast, commonClass, elementwise, roundHalfAway } from '../values/operators';
import { list, matrix, number, numericOf, row, scalarOf, type Known, type Numeric, type Value } from '../values/value';
import { each, pure, type Builtins } from './define';

function constant(value: Value): Builtin {
  return pure((...args) => (args.length === 0 ? value : undefined));
}

/** `domain` keeps out the arguments that would give a complex result. */
function map(operation: (value: number) => number, className?: string, domain = -Infinity): Builtin {
  return pure((arg, ...others) => {
    const value = numericOf(arg);
    if (!value || others.length > 0 || value.items.some((item) => item < domain)) return undefined;
    return cast(matrix(value.rows, value.cols, value.items.map(operation)), className ?? commonClass([value]));
  });
}

function pairwise(
  operation: (a: number, b: number) => number,
  className?: string,
): (a: Known, b: Known) => Value | undefined {
  return (left, right) => {
    const a = numericOf(left);
    const b = numericOf(right);
    return a && b && elementwise(a, b, operation, className);
  };
}

function vectorOf(arg: Known): Numeric | undefined {
  const value = numericOf(arg);
  return value && Math.min(value.rows, value.cols) <= 1 ? value : undefined;
}

function fold(operation: (items: readonly number[]) => number, className?: string): Builtin {
  return pure((arg, ...others) => {
    const value = others.length === 0 ? vectorOf(arg) : undefined;
    return value && cast(number(operation(value.items)), className ?? commonClass([value]));
  });
}

function extreme(pick: (a: number, b: number) => number): Builtin {
  // min and max pass over NaN.
  const better = (a: number, b: number): number => (Number.isNaN(a) ? b : Number.isNaN(b) ? a : pick(a, b));
  return pure((first, ...others) => {
    if (others[0]) return others.length === 1 ? pairwise(better)(first, others[0]) : undefined;
    const value = vectorOf(first);
    return value?.items.length ? number(value.items.reduce(better), commonClass([value])) : undefined;
  });
}

function rearranging(order: (items: readonly number[], vector: Numeric) => readonly number[] | undefined): Builtin {
  return pure((arg, ...others) => {
    const value = arg.kind === 'numeric' && others.length === 0 ? vectorOf(arg) : undefined;
    const items = value && order(value.items, value);
    return items && matrix(value.rows, value.cols, items, value.className);
  });
}

/** The size that `zeros` and its like are asked for. */
export function requestedShape(args: readonly Known[]): { rows: number; cols: number } | undefined {
  const sizes = args.flatMap((arg) => (arg.kind === 'numeric' ? arg.items : [NaN]));
  const [rows = 1, cols = rows] = sizes.map((size) => Math.max(0, size));
  const fits = sizes.length <= 2 && sizes.every(Number.isInteger) && rows * cols <= LIMITS.valueElements;
  return fits ? { rows, cols } : undefined;
}

function filled(item: number, className?: string): Builtin {
  return pure((...args) => {
    const shape = requestedShape(args);
    return shape && matrix(shape.rows, shape.cols, Array<number>(shape.rows * shape.cols).fill(item), className);
  });
}

function evenlySpaced(...args: Known[]): Numeric | undefined {
  const [from, to, count] = args.map(scalarOf);
  if (from === undefined || to === undefined || !count || !Number.isInteger(count)) return undefined;
  if (count < 1 || count > LIMITS.valueElements) return undefined;
  return row(Array.from({ length: count }, (_, i) => (i === count - 1 ? to : from + (i * (to - from)) / (count - 1))));
}

// For fractions, MATLAB and Octave each round a near multiple in a way of their own.
function remainder(operation: (a: number, b: number) => number): Builtin {
  const isWhole = (arg: Known): boolean => numericOf(arg)?.items.every(Number.isSafeInteger) ?? false;
  return pure((a, b) => (isWhole(a) && isWhole(b) ? pairwise(operation)(a, b) : undefined));
}

const operator = (symbol: string): Builtin => pure((a, b) => applyBinary(symbol, a, b));
const test = (predicate: (value: number) => boolean): Builtin => map((value) => Number(predicate(value)), 'logical');

export const NUMBERS: Builtins = {
  pi: constant(number(Math.PI)),
  eps: constant(number(Number.EPSILON)),
  realmax: constant(number(Number.MAX_VALUE)),
  realmin: constant(number(2 ** -1022)),
  intmax: constant(number(2 ** 31 - 1, 'int32')),
  ...each('Inf inf', () => filled(Infinity)),
  ...each('NaN nan', () => filled(NaN)),
  true: filled(1, 'logical'),
  false: filled(0, 'logical'),
  zeros: filled(0),
  ones: filled(1),
  ...each('double single logical int8 int16 int32 int64 uint8 uint16 uint32 uint64', (name) =>
    map((item) => item, name),
  ),
  abs: map(Math.abs),
  sign: map(Math.sign),
  floor: map(Math.floor),
  ceil: map(Math.ceil),
  fix: map(Math.trunc),
  round: map(roundHalfAway),
  exp: map(Math.exp),
  sqrt: map(Math.sqrt, undefined, 0),
  log: map(Math.log, undefined, 0),
  log2: map(Math.log2, undefined, 0),
  log10: map(Math.log10, undefined, 0),
  isnan: test(Number.isNaN),
  isfinite: test(Number.isFinite),
  isinf: test((value) => Math.abs(value) === Infinity),
  mod: remainder((a, b) => (b === 0 ? a : ((a % b) + b) % b)),
  rem: remainder((a, b) => a % b),
  min: extreme(Math.min),
  max: extreme(Math.max),
  sum: fold((items) => items.reduce((sum, item) => sum + item, 0)),
  mean: pure((arg, ...others) => {
    const value = others.length === 0 ? vectorOf(arg) : undefined;
    return value?.className === 'double'
      ? number(value.items.reduce((sum, item) => sum + item, 0) / value.items.length)
      : undefined;
  }),
  prod: fold((items) => items.reduce((product, item) => product * item, 1)),
  any: fold((items) => Number(items.some((item) => item !== 0 && !Number.isNaN(item))), 'logical'),
  all: fold((items) => Number(!items.includes(0)), 'logical'),
  find: pure((arg, ...others) => {
    const value = others.length === 0 ? numericOf(arg) : undefined;
    return value?.rows === 1 && value.cols > 1
      ? row(value.items.flatMap((item, i) => (item === 0 ? [] : [i + 1])))
      : undefined;
  }),
  sort: rearranging((items) => (items.some(Number.isNaN) ? undefined : items.toSorted((a, b) => a - b))),
  flip: rearranging((items) => items.toReversed()),
  fliplr: rearranging((items, { rows }) => (rows === 1 ? items.toReversed() : items)),
  num2cell: pure((arg, ...others) =>
    arg.kind === 'numeric' && others.length === 0
      ? list('cell', { rows: arg.rows, cols: arg.cols, items: arg.items.map((item) => number(item, arg.className)) })
      : undefined,
  ),
  linspace: pure(evenlySpaced),
  logspace: pure((...args) => {
    const exponents = scalarOf(args[1]) === Math.PI ? undefined : evenlySpaced(...args);
    return exponents && applyBinary('.^', number(10), exponents);
  }),
  power: operator('.^'),
  and: operator('&'),
  or: operator('|'),
  not: pure((arg) => applyUnary('~', arg)),
  xor: pure(pairwise((a, b) => Number((a !== 0) !== (b !== 0)), 'logical')),
};
