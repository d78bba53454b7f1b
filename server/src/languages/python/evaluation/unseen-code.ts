/** Code that is not followed: that of other modules, and the script's own where following it costs too much. */
import { because, type Cause } from '../../../model/cause';
import { memoized } from '../../../text/memo';
import { textAt } from '../../../text/source';
import { child, nameOf, nodesIn, type Node } from '../parser';
import { dictOf } from './dicts';
import { callFunction } from './functions';
import { lookUp, type Table } from './heap';
import { scramble } from './lists';
import { membersOf } from './objects';
import type { Call, Run, Way } from './run';
import { doubtVariable, heldBy, share, tableOf, type Reached } from './sharing';
import { scopeOf } from './targets';
import { allowFor } from './trials';
import {
  anyOf,
  candidatesOf,
  isPlain,
  keep,
  NONE,
  partOf,
  traverse,
  unknown,
  type Callable,
  type Single,
  type Value,
} from './values';

/** Python's own functions that change none of their arguments, though the result may hold them. */
const LOOKS =
  /^(?:print|len|repr|format|type|id|callable|isinstance|hasattr|display|sorted|reversed|set|sum|any|all|(?:pprint|itertools|tqdm)\..*)$/;
/** Packages that neither change nor keep them. */
export const READS =
  /^(?:json|yaml|pickle|logging|warnings|math|statistics|textwrap|os|numpy|scipy|pandas|matplotlib|casadi|pyomo)\./;
const READING_METHOD = /^(?:format|join|debug|info|warning|error|write|writelines)$/;
const REORDERS = /shuffle$/;

/** With arguments that only the caller knows. They may be parts of `given`. */
export function unseenCall(node: Node, given: readonly Value[] = []): Call {
  const rest = because.caller(node, 'its keywords');
  const moreArgs = partOf(unknown(rest), given);
  return {
    name: nameOf(node),
    at: node,
    node,
    args: [],
    argNodes: [],
    moreArgs,
    keywords: { entries: new Map(), rest },
  };
}

function callingWith(run: Run, callable: Callable, given: readonly Value[], results: Value[]): Way {
  return () => results.push(callFunction(run, callable, unseenCall(callable.node, given))) > 0;
}

/** For functions that are handed on, as in `Thread(target=tighten)`. Returns what they may return. */
export function mayCallBack(run: Run, functions: Iterable<Callable>, cause: Cause, given: readonly Value[]): Value[] {
  const results: Value[] = [];
  // Those that are on trial already will be called again until nothing changes.
  const due = [...functions].filter(({ node }) => !run.callbacks.has(node));
  for (const { node } of due) run.callbacks.add(node);
  allowFor(run, cause, ...due.map((one) => one.resume ?? callingWith(run, one, given, results)));
  for (const { node } of due) run.callbacks.delete(node);
  return results;
}

/** The functions among the values, and those that a generator or a `map` has yet to run. */
function codeIn(run: Run, values: readonly Value[]): Set<Callable> {
  const all = values.flatMap(candidatesOf);
  const { functions } = share(
    run,
    all.filter(({ kind }) => kind !== 'unknown'),
  );
  for (const one of all.flatMap((other) => (other.kind === 'unknown' && other.origins) || []))
    if (one.kind === 'function' && one.resume) functions.add(one);
  return functions;
}

/** For an operation that we do not work out. It changes none of its operands, but may run the script's code in them. */
export function mayRunCodeIn(run: Run, values: readonly Value[], cause: Cause): Value[] {
  if (values.every(isPlain)) return [];
  return mayCallBack(
    run,
    [...codeIn(run, values)].filter(({ isPicked }) => !isPicked),
    cause,
    values,
  );
}

export function unknownCall(run: Run, call: Call, receiver?: Value): Value {
  const { path = '', method = '', name, at, args, keywords, moreArgs } = call;
  const given = [...args, ...keywords.entries.values(), ...(keywords.held ?? []), ...(moreArgs ? [moreArgs] : [])];
  const known = run.hooks.onUnknownCall(call, receiver);
  const result = unknown(because.call(at, name));
  if (given.every(isPlain)) return known ?? result;
  const onlyReads = READS.test(path) || READING_METHOD.test(method);
  const onlyLooks = onlyReads || LOOKS.test(path);
  const effect = because.sideEffect(at, name);
  const reached = onlyLooks ? codeIn(run, given) : share(run, given, because.mayReplace(at, name)).functions;
  const functions = [...reached].filter(({ isPicked }) => !isPicked);
  const returned = mayCallBack(run, functions, effect, given);
  // An object's method, such as `axes.plot`, is trusted to leave a list as it is.
  if ((!onlyLooks && path.includes('.')) || REORDERS.test(path || method))
    for (const one of args) if (one.kind === 'list') scramble(run, one, effect, given.slice(1));
  if (onlyReads) return known ?? result;
  if (receiver?.kind === 'unknown' && !receiver.path) keep(receiver, given);
  const later = functions.map((one) => ({ ...one, resume: one.resume ?? callingWith(run, one, given, []) }));
  return known ?? partOf(result, [...given, ...returned, ...later]);
}

/** The names that a function's code uses, and those that it assigns outside its own scope. */
const namesIn = memoized((definition: Node) => {
  const used = new Set<string>();
  const declared = new Set<string>();
  const attributes = new Set<string>();
  for (const node of nodesIn(definition)) {
    if (node.type === 'identifier') used.add(textAt(node));
    if (/^(?:global|nonlocal)_statement$/.test(node.type)) for (const name of node.children) declared.add(textAt(name));
    const target =
      node.type === 'delete_statement' ? node : node.type.endsWith('_operator') ? undefined : child(node, 'left');
    if (!target) continue;
    for (const part of nodesIn(target)) if (part.type === 'attribute') attributes.add(nameOf(child(part, 'attribute')));
  }
  return { used, declared, attributes };
});

/** With one of these, code may get at variables, or at attributes, that it does not spell. */
const REFLECTS = /^(?:exec|eval|globals)$/;
const PICKS_ATTRIBUTE = /^(?:vars|[gs]etattr|__dict__)$/;

/** All that code may get at from `roots`. Undefined when that includes something that we must follow. */
function reachOf(run: Run, roots: readonly Value[]): Single[] | undefined {
  const reached: Single[] = [];
  const names = new Set<string>();
  // The attributes that no code has named so far. A method that is reached later may name them.
  const unnamed = new Map<string, Value[]>();
  let isAnyNamed = false;
  let mustFollow = false as boolean;
  const inFunction = ({ node, scope, self = NONE, defaults }: Callable): Value[] => {
    const further = [self, ...defaults.values()];
    for (const name of namesIn(node).used) {
      const value = lookUp(scope, name) ?? NONE;
      mustFollow ||= REFLECTS.test(name) || run.hooks.matters(name);
      mustFollow ||= value.kind === 'unknown' && run.hooks.matters(value.path ?? '');
      if (!isAnyNamed && PICKS_ATTRIBUTE.test(name)) further.push(...[...unnamed.values()].flat());
      isAnyNamed ||= PICKS_ATTRIBUTE.test(name);
      further.push(value, ...(names.has(name) ? [] : (unnamed.get(name) ?? [])));
      names.add(name);
    }
    run.heap.cost += further.length / 8;
    return further;
  };
  const inObject = (table: Table): Value[] => {
    const further: Value[] = [];
    for (const [name, value] of membersOf(table)) {
      if (isAnyNamed || table.methods || names.has(name) || name.startsWith('__')) further.push(value);
      else unnamed.set(name, [...(unnamed.get(name) ?? []), value]);
    }
    return further;
  };
  const visited = traverse(roots, (one) => {
    reached.push(one);
    // A trial records no solve.
    mustFollow ||= one.kind === 'table' && one.table.methods !== undefined && run.mode === 'real';
    if (mustFollow) return [];
    if (one.kind === 'function') return inFunction(one);
    return one.kind === 'table' && !dictOf(one) ? inObject(one.table) : heldBy(one);
  });
  run.heap.cost += visited;
  return mustFollow ? undefined : reached;
}

/** Makes unknown all that the call could change. Undefined when it could reach a host, so that it must be followed. */
export function skipCall(run: Run, callable: Callable, call: Call): Value | undefined {
  const reached = reachOf(run, [callable, ...call.args, ...call.keywords.entries.values(), call.moreArgs ?? callable]);
  if (!reached) return undefined;
  const cause = because.sideEffect(call.at, call.name);
  const functions = reached.filter((one) => one.kind === 'function');
  const setsAny = functions.some(({ node }) => namesIn(node).used.has('setattr') || namesIn(node).used.has('__dict__'));
  const attributes = new Set(functions.flatMap(({ node }) => [...namesIn(node).attributes]));
  for (const { node, scope } of functions)
    for (const name of namesIn(node).declared) doubtVariable(run, scopeOf(scope, name), name, cause);
  for (const one of reached)
    if (one.kind === 'table' && !dictOf(one))
      for (const name of setsAny ? [...one.table.entries.keys()] : attributes)
        doubtAttribute(run, one.table, name, cause);
  const containers = reached.filter((one) => one.kind === 'list' || (tableOf(one) && dictOf(one)));
  mayChangeLists(run, share(run, containers, cause), cause, containers);
  return anyOf(unknown(because.call(call.at, call.name)), containers);
}

function doubtAttribute(run: Run, table: Table, name: string, cause: Cause): void {
  const value = lookUp(table, name);
  if (value) run.heap.set(table, name, value);
  doubtVariable(run, table, name, cause);
}

export function mayChangeLists(run: Run, { lists }: Reached, cause: Cause, added: readonly Value[]): void {
  const any = anyOf(unknown(cause), added);
  for (const one of lists) scramble(run, one, cause, [any]);
}
