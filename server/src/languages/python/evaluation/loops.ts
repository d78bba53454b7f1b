/** A loop over known items is followed pass by pass. Any other is read once, with what earlier passes may have changed. */
import { because } from '../../../model/cause';
import { LIMITS } from '../../../text/limits';
import { child, type Node } from '../parser';
import { keysOf, store } from './dicts';
import { evaluate, evaluateField } from './expressions';
import { defineFunction, generator, noteYield } from './functions';
import type { Table } from './heap';
import { itemsIn } from './lists';
import { truthOf } from './operators';
import type { Run, Way } from './run';
import { assign, IS_INNER } from './targets';
import { allowFor } from './trials';
import { mayRunCodeIn } from './unseen-code';
import {
  anyOf,
  causeOf,
  list,
  mayBeAbsent,
  NONE,
  partOf,
  present,
  tableValue,
  tuple,
  unknown,
  type Items,
  type Value,
} from './values';

// Enough for a short loop that does little. One that calls a host or fills a dict gets LIMITS.stepsPerUnrolledLoop.
const STEPS_PER_IDLE_LOOP = 600;

/** Undefined unless it is a list or a dict. */
export function sequenceOf(run: Run, value: Value | undefined): Items | undefined {
  return value?.kind === 'list' ? itemsIn(value) : value?.kind === 'table' ? keysOf(run, value) : undefined;
}

/** The items of any value, for code that goes through it. */
export function goThrough(run: Run, value: Value, node: Node): Items {
  const known = sequenceOf(run, value);
  if (known) return known;
  const cause = causeOf(value) ?? because.loop(node);
  return { items: [], rest: partOf(unknown(cause), [value, tuple(mayRunCodeIn(run, [value], cause))]) };
}

interface Loop {
  /** Runs pass number `done` if it is known how, and returns whether the run goes on. */
  readonly next: (done: number) => boolean | undefined;
  readonly rest: (done: number) => boolean;
}

function unroll(run: Run, { next, rest }: Loop): boolean {
  const outer = run.unrollUntil;
  const until = (run.unrollUntil ??= run.heap.cost + LIMITS.stepsPerUnrolledLoop);
  const idleUntil = run.heap.cost + STEPS_PER_IDLE_LOOP;
  const { hostCalls } = run;
  const stores = run.stores.length;
  const fillsDict = (): boolean => run.stores.length > stores && !run.isThrifty;
  const isWorthIt = (): boolean => run.hostCalls > hostCalls || fillsDict() || run.heap.cost < idleUntil;
  let goesOn: boolean | undefined = true;
  let done = 0;
  while (!run.lost && run.heap.cost < until && isWorthIt() && (goesOn = next(done))) done++;
  goesOn = goesOn !== false && rest(done);
  run.unrollUntil = outer;
  return goesOn;
}

export function whileLoop(run: Run, scope: Table, node: Node, body: Way): boolean {
  const cause = because.loop(node);
  const test = (): boolean | undefined => truthOf(run, evaluateField(run, scope, node, 'condition'));
  const isEndless = /^(?:true|integer)$/.test(child(node, 'condition')?.type ?? '');
  let truth = test();
  const pass: Way = () => {
    const goesOn = body();
    if (goesOn) truth = test();
    return goesOn;
  };
  return unroll(run, {
    next: (done) => (truth && !isEndless && done < LIMITS.candidates ? pass() : undefined),
    rest() {
      const isEntered = truth;
      if (isEntered === false) return true;
      allowFor(run, cause, pass);
      if (run.mode === 'trial' && !run.lost) return true;
      return isEntered ? pass() : run.branch(cause, [pass, () => true]);
    },
  });
}

/** `node` has the fields `left` and `right` of a `for`. */
export function forLoop(
  run: Run,
  scope: Table,
  node: Node,
  body: Way,
  over = evaluateField(run, scope, node, 'right'),
): boolean {
  const target = child(node, 'left');
  const cause = because.loop(node);
  const first = sequenceOf(run, over);
  // A list may grow while the loop runs.
  const now = (): Items => (over.kind === 'list' || !first ? goThrough(run, over, node) : first);
  const passWith = (value: Value): boolean => {
    if (target) assign(run, scope, target, value, target);
    return body();
  };
  const anyPass: Way = () => {
    const { items, rest } = now();
    const goesOn = passWith(anyOf(unknown(rest?.cause ?? cause), [...items, rest ?? NONE]));
    // A generator runs again after the last pass.
    if (!first) now();
    return goesOn;
  };
  return unroll(run, {
    next(done) {
      const item = first && now().items[done];
      if (!item) return undefined;
      const pass = (): boolean => passWith(present(item) ?? item);
      return mayBeAbsent(item) ? run.branch(causeOf(item) ?? cause, [pass, () => true]) : pass();
    },
    rest(done) {
      const { items, rest } = now();
      const next = items[done];
      if (!next && !rest) return true;
      allowFor(run, cause, anyPass);
      if (run.mode === 'trial' && !run.lost) return true;
      return next && !mayBeAbsent(next) ? anyPass() : run.branch(cause, [anyPass, () => true]);
    },
  });
}

/** Runs the clauses of a comprehension in a scope of their own, which `emit` is given for each item. */
function clausesOf(run: Run, outer: Table, node: Node, emit: (scope: Table) => void): { scope: Table; way: Way } {
  const clauses = node.children.slice(1);
  const scope = run.heap.make('scope', [outer]);
  const over = evaluateField(run, outer, clauses[0] ?? node, 'right');
  run.heap.set(scope, IS_INNER, NONE);
  const from = (i: number): boolean => {
    const clause = clauses[i];
    const inner = (): boolean => run.deeper(node, () => from(i + 1));
    if (!clause) {
      emit(scope);
      return true;
    }
    if (clause.type === 'for_in_clause') return forLoop(run, scope, clause, inner, i === 0 ? over : undefined);
    const truth = truthOf(run, evaluate(run, scope, clause.children[0] ?? clause));
    return truth === undefined ? run.branch(because.condition(clause), [inner, () => true]) : !truth || inner();
  };
  return { scope, way: () => from(0) };
}

export function dictComprehension(run: Run, outer: Table, node: Node): Value {
  const [pair = node] = node.children;
  const [key, value] = pair.children;
  const result = run.heap.make('dict');
  clausesOf(run, outer, node, (scope) => {
    if (key && value) store(run, result, evaluate(run, scope, key), evaluate(run, scope, value), pair, value);
  }).way();
  return tableValue(result);
}

/** As a list, whatever its brackets. */
export function comprehension(run: Run, outer: Table, node: Node): Value {
  const { condition } = run;
  const items: Value[] = [];
  const others: Value[] = [];
  let cause = because.loop(node);
  clausesOf(run, outer, node, (scope) => {
    const isSure = run.condition === condition && others.length === 0;
    if (!isSure) cause = run.condition ?? cause;
    (isSure ? items : others).push(evaluateField(run, scope, node, 'body'));
  }).way();
  return list(items, others.length > 0 ? anyOf(unknown(cause), others) : undefined);
}

export function generatorExpression(run: Run, outer: Table, node: Node): Value {
  const { scope, way } = clausesOf(run, outer, node, (inner) =>
    noteYield(inner, evaluateField(run, inner, node, 'body')),
  );
  return generator(run, defineFunction(run, outer, node), scope, because.loop(node), way);
}
