/** The left side of an assignment, and `del`. */
import { because } from '../../../model/cause';
import { textAt, type Location } from '../../../text/source';
import { child, type Node } from '../parser';
import { askFor, dictOf, keyFor, merge, open, put, store } from './dicts';
import { attribute, binary, evaluate, evaluateField, indexIn, item, unknownFrom, withoutNone } from './expressions';
import { EVERY_KEY, type Table } from './heap';
import { everyItem, exactItems, itemsIn, joined, scramble, setItems } from './lists';
import { goThrough } from './loops';
import { callSpecial, impliedCall, SETTER } from './objects';
import type { Run } from './run';
import { disturb, share } from './sharing';
import { mayChangeLists } from './unseen-code';
import {
  anyOf,
  candidatesOf,
  hasEntries,
  isPlain,
  keep,
  list,
  mapCandidates,
  NONE,
  partOf,
  str,
  textOf,
  type Single,
  type Text,
  type Value,
} from './values';

/** Under this name, the scope of a comprehension is marked as one. */
export const IS_INNER = '\0inner';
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
  const [object] = node.children;
  if (node.type !== 'subscript' || !object) return evaluate(run, scope, node);
  const whole = withoutNone(container(run, scope, object));
  const key = indexIn(run, scope, node);
  const name = keyFor(key);
  return mapCandidates(whole, (one) => {
    const table = dictOf(one);
    if (table && name !== undefined && !table.entries.has(name)) put(run, table, name, item(run, one, key, node));
    return mapCandidates(key, (index) => item(run, one, index, node));
  });
}

/** The scope that `global name` or `nonlocal name` stands for. */
export function scopeOf(outer: Table, name: string, statement = 'nonlocal_statement'): Table {
  let owner = outer;
  while ((statement === 'global_statement' || !owner.entries.has(name)) && owner.parents[0]) owner = owner.parents[0];
  return owner;
}

/** Where `:=` sets its name. */
export function namingScopeOf(scope: Table): Table {
  return scope.entries.has(IS_INNER) && scope.parents[0] ? namingScopeOf(scope.parents[0]) : scope;
}

/** For a store in an unknown value, which may be a part of other values, or one that was taken from them before. */
function mayStoreElsewhere(run: Run, object: Single, key: Value, value: Value, at: Node): void {
  if (object.kind !== 'unknown') return;
  const cause = because.mayReplace(at, 'the assignment');
  const reached = disturb(run, object, cause);
  if (key.kind !== 'str') mayChangeLists(run, reached, cause, [value]);
  for (const twin of object.box.twins ?? [])
    if (twin !== object.box.table && twin.entries.size > 1) open(run, twin, cause, [value]);
}

function setItem(run: Run, object: Single, key: Value, value: Value, at: Node, valueAt?: Location): void {
  const table = dictOf(object);
  const name = keyFor(key);
  mayStoreElsewhere(run, object, key, value, at);
  // Most such stores fill an array, and are not worth the bookkeeping of a dict.
  if (object.kind === 'unknown' && key.kind !== 'str' && !hasEntries(object)) keep(object, [value]);
  else if (table) {
    if (value.kind === 'absent') askFor(run, table, name ?? EVERY_KEY);
    if (value.kind === 'absent' && name !== undefined) run.heap.set(table, name, value);
    else store(run, table, key, value, at, valueAt);
    if (table.isShared) share(run, [value]);
  } else if (object.kind === 'list') {
    const items = key.kind === 'int' && value.kind !== 'absent' ? exactItems(object) : undefined;
    if (key.kind === 'int' && items?.at(key.value)) setItems(run, object, { items: items.with(key.value, value) });
    else scramble(run, object, because.expression(at), [value]);
  } else {
    const method = value.kind === 'absent' ? '__delitem__' : '__setitem__';
    if (!callSpecial(run, object, method, impliedCall(at, method, [key, value])))
      share(run, [value], because.mayReplace(at, 'what it is stored in'));
  }
}

export function setAttribute(run: Run, object: Single, name: Text, value: Value, at: Node, valueAt?: Location): void {
  if (object.kind !== 'table') {
    disturb(run, object, because.mayReplace(at, 'the assignment'));
    share(run, [value], because.mayReplace(at, 'what it is stored in'));
    if (object.kind === 'unknown' && !object.path) keep(object, [value]);
  } else if (object.table.kind === 'namespace') setItem(run, object, name, value, at, valueAt);
  else if (object.table.methods?.has(SETTER + name.text))
    object.table.methods.get(SETTER + name.text)?.(impliedCall(at, name.text, [value]));
  else if (!callSpecial(run, object, SETTER + name.text, impliedCall(at, name.text, [value]))) {
    // It most likely stores the value too.
    callSpecial(run, object, '__setattr__', impliedCall(at, name.text, [name, value]));
    // A host wants to know where an attribute that it never reads was set.
    const site = { at, name: name.spelt };
    const sited = object.table.methods ? mapCandidates(value, (one) => ({ ...one, site })) : value;
    run.heap.set(object.table, name.text, sited);
  }
}

interface Place {
  readonly get: () => Value;
  readonly set: (value: Value, valueAt?: Location) => void;
}

/** For a name, an attribute or a subscript, whose parts are evaluated once. `at` is the whole assignment. */
function placeOf(run: Run, scope: Table, target: Node, at: Node): Place | undefined {
  const [object, last] = target.children;
  if (target.type === 'identifier') {
    const name = textAt(target);
    const statement = textOf(scope.entries.get(OUTER + name));
    const owner = statement && scope.parents[0] ? scopeOf(scope.parents[0], name, statement) : scope;
    return { get: () => evaluate(run, owner, target), set: (value) => run.heap.set(owner, name, value) };
  }
  if ((target.type !== 'attribute' && target.type !== 'subscript') || !object || !last) return undefined;
  const objects = withoutNone(container(run, scope, object));
  const key = target.type === 'subscript' ? indexIn(run, scope, target) : undefined;
  // Which of several solvers gets an option may hang on the very condition that chose the solver.
  const mode = run.condition && candidatesOf(objects).length > 1 ? 'dead' : 'real';
  return {
    get: () =>
      mapCandidates(objects, (one) => (key ? item(run, one, key, target) : attribute(run, one, textAt(last), target))),
    set: (value, valueAt) =>
      forEachObject(run, objects, (one) =>
        run.inMode(mode, () =>
          key
            ? setItem(run, one, key, value, at, valueAt)
            : setAttribute(run, one, str(textAt(last), last), value, at, valueAt),
        ),
      ),
  };
}

/** `+=` and its like, which change a list or a dict itself. */
export function assignInPlace(run: Run, scope: Table, target: Node, node: Node): Value {
  const operator = child(node, 'operator')?.type.slice(0, -1) ?? '';
  const place = placeOf(run, scope, target, node);
  const old = place?.get() ?? NONE;
  const value = evaluateField(run, scope, node, 'right');
  const cause = because.expression(node);
  const isMutable = (one: Single): boolean =>
    one.kind === 'list' ? !one.isTuple : one.kind === 'table' && dictOf(one) !== undefined;
  if (!isPlain(old))
    forEachObject(run, old, (one) => {
      const table = operator === '|' ? dictOf(one) : undefined;
      if (operator === '|' || value.kind === 'list') mayStoreElsewhere(run, one, table ? str('') : NONE, value, node);
      if (table) merge(run, table, value, node);
      else if (one.kind === 'list' && operator === '+')
        setItems(run, one, joined(itemsIn(one), goThrough(run, value, node), cause));
      else if (one.kind === 'list') scramble(run, one, cause);
    });
  const result = mapCandidates(old, (one) => (isMutable(one) ? one : binary(run, operator, one, value, node)));
  place?.set(result);
  return result;
}

/** An absent value deletes. `at` is the whole assignment. */
export function assign(run: Run, scope: Table, target: Node, value: Value, at: Node, valueAt?: Location): void {
  const place = placeOf(run, scope, target, at);
  const [only, ...others] = target.children;
  if (place) place.set(value, valueAt);
  // Parentheses alone make no tuple.
  else if (only && others.length === 0 && !/,\s*[)\]]?$|\]$/.test(textAt(target))) assign(run, scope, only, value, at);
  else unpack(run, scope, target, value, at);
}

function unpack(run: Run, scope: Table, target: Node, value: Value, at: Node): void {
  const parts = target.children;
  const isStarred = parts.some(({ type }) => type === 'list_splat_pattern');
  const unpacked = mapCandidates(value, (one) => {
    if (one.kind === 'absent' || (!isStarred && exactItems(one))) return one;
    const other = anyOf(unknownFrom(target, one), everyItem(goThrough(run, one, target)));
    return list(parts.map(() => partOf(unknownFrom(target, one), [other])));
  });
  for (const [i, part] of parts.entries())
    assign(
      run,
      scope,
      part,
      mapCandidates(unpacked, (one) => (one.kind === 'absent' ? one : (exactItems(one)?.[i] ?? unknownFrom(target)))),
      at,
    );
}
