/** A loop over known items is followed pass by pass. Any other is read once, with what earlier passes may have changed. */
import { because, type Cause } from '../../../model/cause';
import { LIMITS } from '../../../text/limits';
import { textAt } from '../../../text/source';
import { child, type Node } from '../parser';
import { sequenceOf } from './builtins';
import { store } from './dicts';
import { evaluate, evaluateField, madeOf } from './expressions';
import type { Changes, Table } from './heap';
import { truthOf } from './operators';
import type { Run, Way } from './run';
import { share } from './sharing';
import { assign } from './targets';
import {
  ABSENT,
  candidatesOf,
  causeOf,
  either,
  isNumeric,
  mayBeAbsent,
  partOf,
  present,
  tableValue,
  unknown,
  type Value,
} from './values';

/** Code without these words is not worth following closely. */
export function seemsRelevant(node: Node): boolean {
  return /opt|solv|nlp|tol|iter/i.test(textAt(node));
}

/** Lets the code have run any number of times. What it computes may come out differently each time. */
export function allowFor(run: Run, cause: Cause, way: Way): void {
  const mark = run.heap.mark();
  const changes = run.inMode('trial', () => run.attempt(() => run.under(cause, way)));
  for (const [table, entries] of changes ?? []) {
    for (const [key, value] of table.id < mark.tables ? entries : []) {
      const old = candidatesOf(table.entries.get(key) ?? ABSENT);
      const isComputed = candidatesOf(value).some(
        (one) => (isNumeric(one) || one.kind === 'str') && !one.literal && !old.includes(one),
      );
      if (isComputed) entries.set(key, either([value, unknown(cause)], cause));
    }
  }
  if (changes) run.heap.join(mark, [new Map() as Changes, changes], cause);
}

/** Lets the code have stopped anywhere, as the body of a `try` or of a generator may. */
export function allowForPart(run: Run, cause: Cause, way: Way): void {
  allowFor(run, cause, () => {
    const mark = run.heap.mark();
    way();
    for (const [table, key, passing] of run.heap.passingSince(mark))
      run.heap.set(table, key, either([table.entries.get(key) ?? ABSENT, passing], cause));
    return true;
  });
}

export function repeat(run: Run, node: Node, pass: Way, isEntered: boolean): boolean {
  const cause = because.loop(node);
  allowFor(run, cause, pass);
  // A second trial sees the branches that only a later pass takes.
  if (run.mode === 'real' && seemsRelevant(node)) allowFor(run, cause, pass);
  return isEntered ? pass() : run.branch(cause, [pass, () => true]);
}

/** `node` has the fields `left` and `right` of a `for`. */
export function iterate(run: Run, scope: Table, node: Node, body: Way): boolean {
  const [target, over, cause] = [child(node, 'left'), evaluateField(run, scope, node, 'right'), because.loop(node)];
  const { items = [], state } = sequenceOf(run, over) ?? {};
  const passWith =
    (value: Value): Way =>
    () => {
      if (target) assign(run, scope, target, value, target);
      return body();
    };
  const outer = run.unrollUntil;
  const until = (run.unrollUntil ??= run.heap.cost + LIMITS.stepsPerUnrolledLoop);
  const isWorthIt = node.type !== 'for_statement' || !items.every(isNumeric) || seemsRelevant(node);
  let [done, goesOn] = [0, true];
  for (const item of isWorthIt ? items : []) {
    if (!goesOn || run.heap.cost > until) break;
    const pass = passWith(present(item) ?? item);
    goesOn = mayBeAbsent(item) ? run.branch(causeOf(item) ?? cause, [pass, () => true]) : pass();
    done++;
  }
  const next = items[done];
  if (goesOn && (next || !state || state.doubt)) {
    share(run, over);
    const rest = partOf(unknown(state?.doubt ?? causeOf(over) ?? cause), [over]);
    goesOn = repeat(run, node, passWith(rest), next !== undefined && !mayBeAbsent(next));
  }
  run.unrollUntil = outer;
  return goesOn;
}

/** Only a dict is built. Of the others, it matters only what they call and hold. */
export function comprehension(run: Run, outer: Table, node: Node): Value | undefined {
  const [body, ...clauses] = node.children;
  const isDict = node.type === 'dictionary_comprehension';
  if (!body || clauses.length > LIMITS.callDepth || !(isDict || seemsRelevant(node))) return undefined;
  const [scope, result] = [run.heap.make('scope', [outer]), run.heap.make('dict')];
  const items: Value[] = [];
  const from =
    (i: number): Way =>
    () => {
      const [clause, [key, value]] = [clauses[i], body.children];
      if (clause?.type === 'for_in_clause') return iterate(run, scope, clause, from(i + 1));
      if (clause) {
        const truth = truthOf(run, evaluate(run, scope, clause.children[0] ?? clause));
        return truth === undefined
          ? run.branch(because.condition(clause), [from(i + 1), () => true])
          : !truth || from(i + 1)();
      }
      if (isDict && key && value)
        store(run, result, evaluate(run, scope, key), evaluate(run, scope, value), body, value);
      else items.push(evaluate(run, scope, body));
      return true;
    };
  from(0)();
  return isDict ? tableValue(result) : madeOf(run, node, items);
}
