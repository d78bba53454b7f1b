/** Arithmetic, comparison and truth. Each gives undefined where only a run can tell. */
import { LIMITS } from '../../../text/limits';
import { contentsOf, dictOf, entryOf, keyFor, newDict } from './dicts';
import { FOREIGN_BASE, lookUp } from './heap';
import type { Run } from './run';
import { bool, candidatesOf, isNumeric, mayBeAbsent, str, type Single, type Value } from './values';

type Operations<T> = Readonly<Record<string, ((a: number, b: number) => T) | undefined>>;

const ARITHMETIC: Operations<number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '//': (a, b) => Math.floor(a / b),
  '%': (a, b) => a - b * Math.floor(a / b),
  '**': (a, b) => a ** b,
};

const ORDER: Operations<boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** With one of these, an object may be false. */
const OWN_TRUTH = ['__bool__', '__len__', FOREIGN_BASE];

/** The answer that all the options give. */
export function answerOf(value: Value, test: (one: Single) => boolean | undefined): boolean | undefined {
  const [first, ...others] = candidatesOf(value).map(test);
  return others.every((answer) => answer === first) ? first : undefined;
}

export function truthOf(run: Run, value: Value): boolean | undefined {
  return answerOf(value, (one) => {
    if (one.kind === 'none' || one.kind === 'str') return one.kind === 'str' && one.text !== '';
    if (isNumeric(one)) return one.value !== 0;
    if (one.kind === 'unknown') return undefined;
    if (one.kind === 'table' && OWN_TRUTH.some((name) => lookUp(one.table, name)) && !one.table.methods)
      return undefined;
    if (one.kind !== 'list' && !dictOf(one)) return true;
    const { entries, rest } = contentsOf(run, one);
    const [items, doubt] = one.kind === 'list' ? [one.items, one.state.doubt] : [[...entries.values()], rest];
    return items.some((item) => !mayBeAbsent(item)) ? true : items.length > 0 || doubt ? undefined : false;
  });
}

function areEqual(a: Single, b: Single): boolean | undefined {
  if (a.kind === 'unknown' || b.kind === 'unknown') return undefined;
  if (a.kind === 'none' || b.kind === 'none') return a.kind === b.kind;
  const [left, right] = [keyFor(a), keyFor(b)];
  return left === undefined || right === undefined ? undefined : left === right && isNumeric(a) === isNumeric(b);
}

function isIn(run: Run, item: Single, whole: Single): boolean | undefined {
  const key = keyFor(item);
  if (key === undefined) return undefined;
  if (whole.kind === 'str') return whole.text.includes(key);
  if (dictOf(whole)) return answerOf(entryOf(contentsOf(run, whole), key), ({ kind }) => kind !== 'absent');
  if (whole.kind !== 'list' || whole.state.doubt) return undefined;
  run.heap.cost += whole.items.length;
  const answers = whole.items.map((other) => answerOf(other, (one) => areEqual(item, one)));
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

export function operate(run: Run, operator: string, a: Single, b: Single): Single | undefined {
  if (/^(?:[=!]=|is|is not|in|not in)$/.test(operator)) {
    // 1 equals True, and is not True.
    const areApart = operator.startsWith('is') && isNumeric(a) && isNumeric(b) && a.kind !== b.kind;
    const answer = operator.endsWith('in') ? isIn(run, a, b) : !areApart && areEqual(a, b);
    return answer === undefined ? undefined : bool(answer !== /!|not/.test(operator));
  }
  if (a.kind === 'str' && b.kind === 'str' && a.text.length + b.text.length <= LIMITS.valueElements) {
    // A Path is taken for its text.
    return operator === '+' ? str(a.text + b.text, b.spelt) : operator === '/' ? str(`${a.text}/${b.text}`) : undefined;
  }
  if (operator === '|' && [a, b].some((one) => one.kind === 'table' && dictOf(one)))
    return newDict(run, contentsOf(run, a), contentsOf(run, b));
  if (!isNumeric(a) || !isNumeric(b)) return undefined;
  const [order, value] = [ORDER[operator]?.(a.value, b.value), ARITHMETIC[operator]?.(a.value, b.value)];
  if (order !== undefined) return bool(order);
  if (value === undefined || !Number.isFinite(value)) return undefined;
  const isFloat = a.kind === 'float' || b.kind === 'float' || operator === '/' || (operator === '**' && b.value < 0);
  return { kind: isFloat ? 'float' : 'int', value, isNumpy: a.isNumpy ?? b.isNumpy };
}
