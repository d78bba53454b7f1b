/** Questions about a value's type, size and contents. */
import type { Builtin } from '../evaluation/hooks';
import {
  classOf,
  countOf,
  isKnown,
  logical,
  matrix,
  number,
  numericOf,
  row,
  scalarOf,
  shapeOf,
  text,
  textOf,
  textsOf,
  type Known,
  type Value,
} from '../values/value';
import { pure, type Builtins } from './define';

function about(answer: (value: Known, ...others: Known[]) => Value | undefined): Builtin {
  const compute = pure((value, ...others) => answer(value, ...others));
  return (call) => {
    const [first] = call.args;
    // A struct that may really be anything says nothing of its type or size.
    const doubt = first?.value.kind === 'choice' ? first.value.candidates : [first?.value];
    const rest = doubt.flatMap((value) =>
      value?.kind === 'struct' && value.doubtful && value.rest ? [value.rest] : [],
    );
    return rest[0] ? [{ kind: 'unknown', cause: rest[0].cause }] : compute(call);
  };
}

const hasClass = (pattern: RegExp): Builtin => about((value) => logical(pattern.test(classOf(value))));

function areEqual(a: Value, b: Value): boolean | undefined {
  if (!isKnown(a) || !isKnown(b)) return undefined;
  const [x, y] = [numericOf(a), numericOf(b)];
  if (x && y) return x.rows === y.rows && x.cols === y.cols && x.items.every((item, i) => item === y.items[i]);
  return a.kind === b.kind ? undefined : false;
}

function ismember(wanted: Known, among: Known): Value | undefined {
  if (among.kind === 'cell') {
    const texts = textsOf(among);
    return wanted.kind === 'text' && texts ? logical(texts.includes(wanted.text)) : undefined;
  }
  const [items, set] = [numericOf(wanted), numericOf(among)];
  if (!items || !set) return undefined;
  const members = new Set(set.items.filter((item) => !Number.isNaN(item)));
  return matrix(
    items.rows,
    items.cols,
    items.items.map((item) => Number(members.has(item))),
    'logical',
  );
}

function size(value: Known, ...[dimension]: Known[]): Value | undefined {
  const { rows, cols } = shapeOf(value);
  if (!dimension) return row([rows, cols]);
  const which = scalarOf(dimension);
  return which === undefined ? undefined : number([rows, cols][which - 1] ?? 1);
}

export const INSPECTION: Builtins = {
  isempty: about((value) => logical(countOf(value) === 0)),
  isscalar: about((value) => logical(countOf(value) === 1)),
  numel: about((value) => number(countOf(value))),
  length: about((value) => number(countOf(value) === 0 ? 0 : Math.max(shapeOf(value).rows, shapeOf(value).cols))),
  size: (call) => {
    if (call.nargout < 2) return about(size)(call);
    return [1, 2].flatMap((dimension) => about((value) => size(value, number(dimension)))(call));
  },
  class: about((value) => text(classOf(value))),
  isa: about((value, name) =>
    /^(?:numeric|float|integer|string)$/.test(textOf(name) ?? 'string')
      ? undefined
      : logical(classOf(value) === textOf(name)),
  ),
  ischar: hasClass(/^char$/),
  isstruct: hasClass(/^struct$/),
  iscell: hasClass(/^cell$/),
  islogical: hasClass(/^logical$/),
  isnumeric: hasClass(/^double$|^single$|int\d/),
  isequal: pure((a, b, ...others) => {
    const equal = others.length === 0 ? areEqual(a, b) : undefined;
    return equal === undefined ? undefined : logical(equal);
  }),
  ismember: pure(ismember),
};
