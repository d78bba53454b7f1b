/** The left side of an assignment, and `del`. */
import { because } from '../../../model/cause';
import { textAt, type Location } from '../../../text/source';
import type { Node } from '../parser';
import { dictOf, keyFor, open, put, store } from './dicts';
import { evaluate, item, unknownFrom, withoutNone } from './expressions';
import type { Table } from './heap';
import { callSpecial, impliedCall, SETTER } from './objects';
import type { Run } from './run';
import { disturb, share } from './sharing';
import { candidatesOf, mapCandidates, partOf, str, textOf, type Single, type Text, type Value } from './values';

/** Under this prefix and a name, a scope keeps the type of the `global` or `nonlocal` statement that has it. */
export const OUTER = '\0outer ';

/** Does something to whichever object `value` is. */
export function forEachObject(run: Run, value: Value, action: (one: Single) => void): void {
  const objects = withoutNone(value);
  if (objects.kind !== 'choice') {
    action(objects);
    return;
  }
  const ways = objects.candidates.map((one) => () => {
    action(one);
    return true;
  });
  const areApart = objects.candidates.every((one) => one.kind !== 'table' || one.table.isFromBranch);
  if (areApart) run.under(objects.cause, () => ways.forEach((way) => way()));
  else run.branch(objects.cause, ways);
}

/** In `opts['ipopt']['tol'] = 1e-6`, an unknown `opts['ipopt']` is kept, so that it can hold the value. */
function container(run: Run, scope: Table, node: Node): Value {
  const [object, index] = node.children;
  if (node.type !== 'subscript' || !object || !index) return evaluate(run, scope, node);
  const [whole, key] = [withoutNone(container(run, scope, object)), evaluate(run, scope, index)];
  return mapCandidates(whole, (one) => {
    const [table, name] = [dictOf(one), keyFor(key)];
    disturb(run, one, because.mayReplace(node, 'the assignment'));
    if (name === undefined) share(run, one, because.sideEffect(node, textAt(node)));
    else if (table && !table.entries.has(name)) put(run, table, name, unknownFrom(node, one));
    return item(run, one, key, node);
  });
}

function scopeOf(scope: Table, name: string): Table {
  const [outer] = scope.parents;
  if (!outer || !scope.entries.has(OUTER + name)) return scope;
  const isGlobal = textOf(scope.entries.get(OUTER + name)) === 'global_statement';
  let owner = outer;
  while ((isGlobal || !owner.entries.has(name)) && owner.parents[0]) owner = owner.parents[0];
  return owner;
}

function setItem(run: Run, object: Single, key: Value, value: Value, at: Node, valueAt?: Location): void {
  const table = dictOf(object);
  disturb(run, object, because.mayReplace(at, 'the assignment'));
  if (table) {
    const entry = keyFor(key);
    if (value.kind !== 'absent') store(run, table, key, value, at, valueAt);
    else if (entry === undefined) open(run, table, because.expression(at));
    else run.heap.set(table, entry, value);
    if (table.isShared) share(run, value);
    return;
  }
  const method = value.kind === 'absent' ? '__delitem__' : '__setitem__';
  if (callSpecial(run, object, method, impliedCall(at, method, [key, value]))) return;
  if (object.kind === 'list') object.state.doubt = because.expression(at);
  share(run, value, because.mayReplace(at, 'what it is stored in'));
}

export function setAttribute(run: Run, object: Single, name: Text, value: Value, at: Node, valueAt?: Location): void {
  if (object.kind !== 'table') {
    disturb(run, object, because.mayReplace(at, 'the assignment'));
    share(run, value, because.mayReplace(at, 'what it is stored in'));
  } else if (object.table.kind === 'namespace') setItem(run, object, name, value, at, valueAt);
  else if (object.table.methods?.has(SETTER + name.text))
    object.table.methods.get(SETTER + name.text)?.(impliedCall(at, name.text, [value]));
  else if (!callSpecial(run, object, SETTER + name.text, impliedCall(at, name.text, [value]))) {
    // A host wants to know where an attribute that it never reads was set.
    const site = { at, name: name.spelt };
    const sited = object.table.methods ? mapCandidates(value, (one) => ({ ...one, site })) : value;
    run.heap.set(object.table, name.text, sited);
  }
}

/** An absent value deletes. `at` is the whole assignment. */
export function assign(run: Run, scope: Table, target: Node, value: Value, at: Node, valueAt?: Location): void {
  const [object, last] = target.children;
  if (target.type === 'identifier') run.heap.set(scopeOf(scope, textAt(target)), textAt(target), value);
  else if ((target.type === 'attribute' || target.type === 'subscript') && object && last) {
    const objects = container(run, scope, object);
    const key = target.type === 'subscript' ? evaluate(run, scope, last) : undefined;
    // Which of several solvers gets an option may hang on the very condition that chose the solver.
    const isGuess = run.condition !== undefined && candidatesOf(withoutNone(objects)).length > 1;
    forEachObject(run, objects, (one) =>
      run.inMode(isGuess ? 'dead' : 'real', () =>
        key
          ? setItem(run, one, key, value, at, valueAt)
          : setAttribute(run, one, str(textAt(last), last), value, at, valueAt),
      ),
    );
  } else {
    const isStarred = target.children.some(({ type }) => type === 'list_splat_pattern');
    if (isStarred) share(run, value, because.mayReplace(at, 'what it is unpacked into'));
    const itemOf = (one: Single, i: number): Value =>
      (one.kind === 'list' && !isStarred && !one.state.doubt ? one.items[i] : undefined) ??
      partOf(unknownFrom(target, one), [one]);
    for (const [i, part] of target.children.entries())
      assign(run, scope, part, value.kind === 'absent' ? value : mapCandidates(value, (one) => itemOf(one, i)), at);
  }
}
