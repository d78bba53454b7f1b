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
import { pure, valuesOf, type Builtins } from './define';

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

const NUMERIC = /^double$|^single$|int\d/;
const CATEGORIES = new Map(Object.entries({ numeric: NUMERIC, float: /^double$|^single$/, integer: /int\d/ }));

function isa(value: Known, name: Known | undefined): Value | undefined {
  const wanted = textOf(name);
  // "text" is a string in MATLAB, but not in Octave.
  if (wanted === undefined || (wanted === 'string' && value.kind === 'text' && value.doubleQuoted)) return undefined;
  return logical(CATEGORIES.get(wanted)?.test(classOf(value)) ?? classOf(value) === wanted);
}

function areEqual(a: Value, b: Value): boolean | undefined {
  if (!isKnown(a) || !isKnown(b)) return undefined;
  const x = numericOf(a);
  const y = numericOf(b);
  if (x && y) return x.rows === y.rows && x.cols === y.cols && x.items.every((item, i) => item === y.items[i]);
  return a.kind === b.kind ? undefined : false;
}

function ismember(wanted: Known, among: Known): Value | undefined {
  if (among.kind === 'cell') {
    const texts = textsOf(among);
    return wanted.kind === 'text' && texts ? logical(texts.includes(wanted.text)) : undefined;
  }
  const items = numericOf(wanted);
  const set = numericOf(among);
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
  isempty: (call) => {
    const [first] = valuesOf(call);
    // A text of which a part is known is not empty.
    return first?.kind === 'unknown' && first.pattern
      ? [logical(false)]
      : about((value) => logical(countOf(value) === 0))(call);
  },
  isvector: about((value) =>
    countOf(value) > 0 ? logical(Math.min(shapeOf(value).rows, shapeOf(value).cols) === 1) : undefined,
  ),
  isreal: about((value) => logical(value.kind === 'numeric' || value.kind === 'text')),
  isscalar: about((value) => logical(countOf(value) === 1)),
  numel: about((value) => number(countOf(value))),
  length: about((value) => number(countOf(value) === 0 ? 0 : Math.max(shapeOf(value).rows, shapeOf(value).cols))),
  size: (call) => {
    if (call.nargout < 2) return about(size)(call);
    return [1, 2].flatMap((dimension) => about((value) => size(value, number(dimension)))(call));
  },
  class: about((value) => text(classOf(value))),
  isa: about(isa),
  isstring: about((value) => isa(value, text('string'))),
  ischar: hasClass(/^char$/),
  isstruct: hasClass(/^struct$/),
  iscell: hasClass(/^cell$/),
  islogical: hasClass(/^logical$/),
  isnumeric: hasClass(NUMERIC),
  isequal: pure((a, b, ...others) => {
    const equal = others.length === 0 ? areEqual(a, b) : undefined;
    return equal === undefined ? undefined : logical(equal);
  }),
  ismember: pure(ismember),
};
