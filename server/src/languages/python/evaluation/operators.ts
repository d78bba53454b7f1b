/** Arithmetic, comparison and truth. Each gives undefined where only a run can tell. */
import { because } from '../../../model/cause';
import { LIMITS } from '../../../text/limits';
import { askFor, contentsOf, dictOf, keyFor, newDict } from './dicts';
import { FOREIGN_BASE, lookUp } from './heap';
import { exactItems, itemsIn } from './lists';
import type { Run } from './run';
import { percentFormat } from './texts';
import { mayRunCodeIn } from './unseen-code';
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
    const own =
      one.kind === 'table' && !one.table.methods && OWN_TRUTH.map((name) => lookUp(one.table, name)).find(Boolean);
    if (own && own.kind === 'function') mayRunCodeIn(run, [one], because.expression(own.node));
    if (own) return undefined;
    if (one.kind !== 'list' && !dictOf(one)) return true;
    const now = one.kind === 'list' ? itemsIn(one) : contentsOf(run, one);
    const items = 'items' in now ? now.items : [...now.entries.values()];
    return items.some((item) => !mayBeAbsent(item)) ? true : items.length > 0 || now.rest ? undefined : false;
  });
}

function areEqual(a: Single, b: Single): boolean | undefined {
  if (a.kind === 'unknown' || b.kind === 'unknown') return undefined;
  if (a.kind === 'none' || b.kind === 'none') return a.kind === b.kind;
  return keyFor(a) === undefined || keyFor(b) === undefined ? undefined : keyFor(a) === keyFor(b);
}

function isIn(run: Run, item: Single, whole: Single): boolean | undefined {
  const key = keyFor(item);
  const table = whole.kind === 'unknown' ? whole.box.table : dictOf(whole);
  if (key === undefined) return undefined;
  if (whole.kind === 'str') return whole.text.includes(key);
  if (table) return answerOf(askFor(run, table, key), ({ kind }) => kind !== 'absent');
  const answers = exactItems(whole)?.map((other) => answerOf(other, (one) => areEqual(item, one))) ?? [undefined];
  run.heap.cost += answers.length;
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

export function operate(run: Run, operator: string, a: Single, b: Single): Single | undefined {
  if (/^(?:[=!]=|is|is not|in|not in)$/.test(operator)) {
    // 1 equals True, and is not True.
    const areApart = operator.startsWith('is') && isNumeric(a) && isNumeric(b) && a.kind !== b.kind;
    const answer = operator.endsWith('in') ? isIn(run, a, b) : !areApart && areEqual(a, b);
    return answer === undefined ? undefined : bool(answer !== /!|not/.test(operator));
  }
  if (a.kind === 'str' && operator === '%') return percentFormat(a.text, b);
  if (a.kind === 'str' && b.kind === 'str' && a.text.length + b.text.length <= LIMITS.valueElements) {
    // A Path is taken for its text.
    return operator === '+' ? str(a.text + b.text, b.spelt) : operator === '/' ? str(`${a.text}/${b.text}`) : undefined;
  }
  if (operator === '|' && [a, b].some((one) => one.kind === 'table' && dictOf(one)))
    return newDict(run, contentsOf(run, a), contentsOf(run, b));
  if (!isNumeric(a) || !isNumeric(b)) return undefined;
  const order = ORDER[operator]?.(a.value, b.value);
  const value = ARITHMETIC[operator]?.(a.value, b.value);
  if (order !== undefined) return bool(order);
  if (value === undefined || !Number.isFinite(value)) return undefined;
  const isFloat = a.kind === 'float' || b.kind === 'float' || operator === '/' || (operator === '**' && b.value < 0);
  return { kind: isFloat ? 'float' : 'int', value, isNumpy: a.isNumpy ?? b.isNumpy };
}
