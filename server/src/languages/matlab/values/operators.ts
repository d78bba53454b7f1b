import { LIMITS } from '../../../text/limits';
import { alternatives, list, matrix, numericOf, row, type Grid, type Known, type Numeric, type Value } from './value';

type Operation = (a: number, b: number) => number;

// JavaScript's ** is off by a last digit for some powers of ten, where C's pow is exact.
function power(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  return base === 10 && Number.isInteger(exponent) && Math.abs(exponent) < 400
    ? Number(`1e${exponent}`)
    : base ** exponent;
}

const ARITHMETIC = new Map<string, Operation>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['.*', (a, b) => a * b],
  ['./', (a, b) => a / b],
  ['.\\', (a, b) => b / a],
  ['.^', power],
]);

const PREDICATES = new Map<string, (a: number, b: number) => boolean>([
  ['==', (a, b) => a === b],
  ['~=', (a, b) => a !== b],
  ['<', (a, b) => a < b],
  ['<=', (a, b) => a <= b],
  ['>', (a, b) => a > b],
  ['>=', (a, b) => a >= b],
  ['&', (a, b) => a !== 0 && b !== 0],
  ['|', (a, b) => a !== 0 || b !== 0],
]);

export function roundHalfAway(value: number): number {
  return Math.sign(value) * Math.round(Math.abs(value));
}

/** Gives the numbers the class's precision and range. */
export function cast(value: Numeric, className: string): Numeric {
  const [, unsigned, bits] = /^(u?)int(\d+)$/.exec(className) ?? [];
  const size = 2 ** (Number(bits) - (unsigned ? 0 : 1));
  const convert = (item: number): number => {
    if (bits) return Math.max(unsigned ? 0 : -size, Math.min(size - 1, roundHalfAway(item) || 0));
    if (className === 'logical') return Number(item !== 0);
    return className === 'single' ? Math.fround(item) : item;
  };
  return matrix(value.rows, value.cols, className === 'double' ? value.items : value.items.map(convert), className);
}

/** The class of a result: an integer class wins over single, and single over double. */
export function commonClass(values: readonly Numeric[]): string {
  const has = (pattern: RegExp): string | undefined =>
    values.find(({ className }) => pattern.test(className))?.className;
  return has(/int/) ?? has(/single/) ?? 'double';
}

export function elementwise(
  a: Numeric,
  b: Numeric,
  operation: Operation,
  className = commonClass([a, b]),
): Numeric | undefined {
  const shape = a.items.length === 1 ? b : a;
  if (b.items.length !== 1 && (shape.rows !== b.rows || shape.cols !== b.cols)) return undefined;
  const at = ({ items }: Numeric, i: number): number => items[items.length === 1 ? 0 : i] ?? NaN;
  const result = matrix(
    shape.rows,
    shape.cols,
    shape.items.map((_, i) => operation(at(a, i), at(b, i))),
  );
  return className === 'double' ? result : cast(result, className);
}

/** A matrix operator is followed only where a scalar makes it work element by element. */
function elementwiseForm(operator: string, a: Numeric, b: Numeric): string {
  const left = a.items.length === 1;
  const right = b.items.length === 1;
  const isElementwise = { '*': left || right, '/': right, '\\': left, '^': left && right }[operator];
  return isElementwise ? `.${operator}` : operator;
}

export function applyBinary(operator: string, left: Known, right: Known): Value | undefined {
  // "a" + "b" and "a" == "b" mean one thing in MATLAB and another in Octave.
  const hasString = [left, right].some((side) => side.kind === 'text' && side.doubleQuoted);
  if (hasString && left.kind === 'text' && right.kind === 'text' && (operator === '==' || operator === '~=')) {
    return matrix(1, 1, [Number((left.text === right.text) === (operator === '=='))], 'logical');
  }
  const a = numericOf(left);
  const b = numericOf(right);
  if (!a || !b || hasString) return undefined;
  const predicate = PREDICATES.get(operator);
  if (predicate) return elementwise(a, b, (x, y) => Number(predicate(x, y)), 'logical');
  const form = elementwiseForm(operator, a, b);
  const isComplex = form === '.^' && a.items.some((x) => x < 0) && !b.items.every(Number.isInteger);
  const operation = ARITHMETIC.get(form);
  return operation && !isComplex ? elementwise(a, b, operation) : undefined;
}

export function transposed<T>({ rows, cols, items }: Grid<T>): Grid<T> {
  return {
    rows: cols,
    cols: rows,
    items: items.map((item, i) => items[(i % cols) * rows + Math.floor(i / cols)] ?? item),
  };
}

export function applyUnary(operator: string, operand: Known): Value | undefined {
  if (operator === "'") {
    if (operand.kind === 'numeric') return { kind: 'numeric', className: operand.className, ...transposed(operand) };
    if (operand.kind === 'text') return operand.text.length > 1 ? undefined : operand;
    return 'items' in operand ? list(operand.kind, transposed(operand)) : operand;
  }
  const value = numericOf(operand);
  if (!value) return undefined;
  const { rows, cols, items } = value;
  if (operator === '~')
    return matrix(
      rows,
      cols,
      items.map((item) => Number(item === 0)),
      'logical',
    );
  return cast(matrix(rows, cols, operator === '-' ? items.map((item) => -item) : items), commonClass([value]));
}

/** Undefined when the range is too long to hold. */
export function range(from: number, step: number, to: number): Numeric | undefined {
  // The tolerance keeps the last element of ranges such as 0:0.1:0.3.
  const count = step === 0 ? 0 : Math.max(0, Math.floor(((to - from) / step) * (1 + 3 * Number.EPSILON)) + 1);
  if (!(count <= LIMITS.valueElements)) return undefined;
  const limit = step > 0 ? Math.min : Math.max;
  return row(Array.from({ length: count }, (_, i) => limit(from + i * step, to)));
}

/** As `if` sees the value; undefined when only a run can tell. */
export function truthOf(value: Value): boolean | undefined {
  const [first, ...others] = alternatives(value).map((candidate) => {
    const items = numericOf(candidate)?.items;
    return items && !items.some(Number.isNaN) ? items.length > 0 && !items.includes(0) : undefined;
  });
  return others.every((truth) => truth === first) ? first : undefined;
}
