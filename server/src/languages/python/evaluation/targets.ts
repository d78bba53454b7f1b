/** The left side of an assignment, and `del`. */
import { because } from '../../../model/cause';
import { textAt, type Location } from '../../../text/source';
import type { Node } from '../parser';
import { dictOf, keyFor, open, put, share, store } from './dicts';
import { evaluate, item, unknownFrom, withoutNone } from './expressions';
import type { Table } from './heap';
import type { Run } from './run';
import { candidatesOf, mapCandidates, str, type Single, type Value } from './values';

/** Under this prefix and a name, a scope notes that the name is `global` or `nonlocal`. */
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
    if (name === undefined) share(run, one, because.sideEffect(node, textAt(node)));
    else if (table && !table.entries.has(name)) put(run, table, name, unknownFrom(node, one));
    return item(run, one, key, node);
  });
}

function scopeOf(scope: Table, name: string): Table {
  const [outer] = scope.parents;
  if (!outer || !scope.entries.has(OUTER + name)) return scope;
  let owner = outer;
  while (!owner.entries.has(name) && owner.parents[0]) owner = owner.parents[0];
  return owner;
}

/** `key` is undefined for an attribute. */
function change(
  run: Run,
  object: Single,
  key: Value | undefined,
  name: Node,
  value: Value,
  at: Location,
  valueAt?: Location,
): void {
  const table = key || (object.kind === 'table' && object.table.kind === 'namespace') ? dictOf(object) : undefined;
  if (table) {
    const index = key ?? str(textAt(name), name);
    const entry = keyFor(index);
    if (value.kind !== 'absent') store(run, table, index, value, at, valueAt);
    else if (entry === undefined) open(run, table, because.expression(at));
    else run.heap.set(table, entry, value);
    if (table.isShared) share(run, value);
  } else if (object.kind === 'table' && !key) {
    // A host wants to know where an attribute that it never reads was set.
    const site = { at, name };
    run.heap.set(
      object.table,
      textAt(name),
      object.table.methods ? mapCandidates(value, (one) => ({ ...one, site })) : value,
    );
  } else {
    if (object.kind === 'list') object.state.doubt = because.expression(at);
    share(run, value, because.mayReplace(at, 'what it is stored in'));
  }
}

/** An absent value deletes. `at` is the whole assignment. */
export function assign(run: Run, scope: Table, target: Node, value: Value, at: Location, valueAt?: Location): void {
  const [object, last] = target.children;
  if (target.type === 'identifier') run.heap.set(scopeOf(scope, textAt(target)), textAt(target), value);
  else if ((target.type === 'attribute' || target.type === 'subscript') && object && last) {
    const objects = container(run, scope, object);
    const key = target.type === 'subscript' ? evaluate(run, scope, last) : undefined;
    // Which of several solvers gets an option may hang on the very condition that chose the solver.
    const isGuess = run.condition !== undefined && candidatesOf(withoutNone(objects)).length > 1;
    forEachObject(run, objects, (one) =>
      run.inMode(isGuess ? 'dead' : 'real', () => change(run, one, key, last, value, at, valueAt)),
    );
  } else {
    const isStarred = target.children.some(({ type }) => type === 'list_splat_pattern');
    if (isStarred) share(run, value, because.mayReplace(at, 'what it is unpacked into'));
    const partOf = (one: Single, i: number): Value =>
      (one.kind === 'list' && !isStarred && !one.state.doubt ? one.items[i] : undefined) ?? unknownFrom(target, one);
    for (const [i, part] of target.children.entries())
      assign(run, scope, part, value.kind === 'absent' ? value : mapCandidates(value, (one) => partOf(one, i)), at);
  }
}
