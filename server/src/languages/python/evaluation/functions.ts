/** The script's own functions and generators. */
import { because, type Cause } from '../../../model/cause';
import { LIMITS } from '../../../text/limits';
import { memoized } from '../../../text/memo';
import { child, nameOf, type Node } from '../parser';
import { entryOf, newDict } from './dicts';
import { evaluate, evaluateField } from './expressions';
import { lookUp, type Table } from './heap';
import type { Call, Run, Way } from './run';
import { block, RESULT } from './statements';
import { allowFor, partly } from './trials';
import { mayCallBack, skipCall } from './unseen-code';
import {
  ABSENT,
  inherited,
  keep,
  mapCandidates,
  mayBeAbsent,
  NONE,
  orElse,
  partOf,
  printed,
  sitesOf,
  tableValue,
  tuple,
  unknown,
  type Callable,
  type Unknown,
  type Value,
} from './values';

/** Under these names, a method's scope keeps its object and its class, and a generator's scope the generator. */
export const OWN_CLASS = '\0class';
const GENERATOR = '\0generator';
const CACHED = '\0cached ';

// So often is any function followed, however few steps are left.
const FEWEST_CALLS = 8;

const parametersOf = memoized((node: Node): Node[] =>
  (child(node, 'parameters')?.children ?? []).map((one) =>
    one.type === 'typed_parameter' ? (one.children[0] ?? one) : one,
  ),
);

export function defineFunction(run: Run, scope: Table, node: Node): Callable {
  const defaults = new Map<string, Value>();
  for (const one of parametersOf(node))
    if (child(one, 'value')) defaults.set(nameOf(one), evaluateField(run, scope, one, 'value'));
  return { kind: 'function', node, scope, defaults, decorators: [] };
}

/** By position or by keyword. Absent when it is not given. */
export function argument({ args, keywords, moreArgs }: Call, position: number, name: string): Value {
  const held = [...(keywords.held ?? []), ...(moreArgs?.origins ?? [])];
  return args[position] ?? entryOf({ entries: keywords.entries, rest: keywords.rest ?? moreArgs?.cause, held }, name);
}

function bind(run: Run, scope: Table, { node, defaults, self }: Callable, given: Call): void {
  const call = { ...given, args: self ? [self, ...given.args] : given.args };
  const unused = new Map(call.keywords.entries);
  let position = 0;
  for (const parameter of parametersOf(node)) {
    const name = nameOf(parameter) || nameOf(parameter.children[0]);
    if (parameter.type === 'dictionary_splat_pattern')
      run.heap.set(scope, name, newDict(run, { ...call.keywords, entries: unused }));
    else if (parameter.type === 'list_splat_pattern' || parameter.type === 'keyword_separator') {
      run.heap.set(scope, name, tuple(call.args.slice(position), call.moreArgs));
      position = call.args.length;
    } else if (name) {
      const fromCaller = because.caller(parameter, name);
      const value = mapCandidates(argument(call, position++, name), (one) => {
        if (one.kind !== 'unknown' || !one.inherited) return one.kind === 'absent' ? (defaults.get(name) ?? one) : one;
        const { cause, origins } = one;
        return { ...inherited(cause.fromCaller ? fromCaller : cause), origins, inherited: defaults.has(name) };
      });
      run.heap.set(scope, name, value.kind === 'absent' ? unknown(fromCaller) : value);
      // With another spelling, the keyword would go to this parameter, or no longer.
      for (const [key, entry] of unused)
        if (key.toLowerCase() === name.toLowerCase()) for (const { at } of sitesOf(entry)) run.reused.add(at);
      unused.delete(name);
    }
  }
}

function hasYield({ type, children }: Node): boolean {
  return type === 'yield' || (type !== 'function_definition' && children.some(hasYield));
}

const yields = memoized(hasYield);

/** Its code runs by turns with whatever goes through it, and for as long as that asks. `way` is to call `noteYield`. */
export function generator(run: Run, callable: Callable, scope: Table, cause: Cause, way: Way): Unknown {
  const resume = partly(run, cause, way);
  const made = partOf(unknown(cause), [{ ...callable, scope, resume }]);
  run.heap.set(scope, GENERATOR, made);
  if (run.mode !== 'trial') run.attempt(() => run.under(cause, way));
  allowFor(run, cause, resume);
  return made;
}

export function noteYield(scope: Table, value: Value): void {
  const made = lookUp(scope, GENERATOR);
  if (made?.kind === 'unknown') keep(made, [value]);
}

/** The deeper calls are taken together, with any arguments. */
function recur(run: Run, callable: Callable, call: Call): Value {
  const cause = because.recursion(call.at, call.name);
  const given = [...call.args, ...call.keywords.entries.values()];
  const index = run.callStack.indexOf(callable.node);
  run.callStack.splice(index, 1);
  const results = mayCallBack(run, [callable], cause, given);
  run.callStack.splice(index, 0, callable.node);
  return partOf(unknown(because.call(call.at, call.name)), [...given, ...results]);
}

/** A function under `@cache` or the like runs once for the same arguments, and then gives the very same result. */
export function callFunction(run: Run, callable: Callable, call: Call): Value {
  const { node, scope, self = NONE, decorators } = callable;
  if (!decorators.some((word) => word.includes('cache'))) return enter(run, callable, call);
  const given = [self, ...call.args, ...call.keywords.entries.values()];
  const words = given.map((one) => (one.kind === 'table' ? one.table.id : printed(one)));
  const key = `${CACHED}${node.start} ${JSON.stringify([words, ...call.keywords.entries.keys()])}`;
  const earlier = words.includes(undefined) ? undefined : scope.entries.get(key);
  const result = earlier && !mayBeAbsent(earlier) ? earlier : orElse(earlier ?? ABSENT, enter(run, callable, call));
  run.heap.set(scope, key, result);
  return result;
}

function enter(run: Run, callable: Callable, call: Call): Value {
  const { node, scope: outer } = callable;
  const body = child(node, 'body');
  const times = run.timesEntered.get(node) ?? 0;
  const cause = because.call(call.at, call.name);
  if (!body || (times >= FEWEST_CALLS && run.skipsEffects())) return unknown(cause);
  if (run.callStack.includes(node)) return recur(run, callable, call);
  const isTooDeep = run.callStack.length >= LIMITS.callDepth;
  const skipped = isTooDeep || (times >= FEWEST_CALLS && run.isThrifty) ? skipCall(run, callable, call) : undefined;
  if (skipped && isTooDeep) {
    const message = `Calls nest more than ${LIMITS.callDepth} deep here, so what this one does is unknown.`;
    run.limits.push({ at: call.at, message });
  }
  if (skipped) return skipped;
  run.timesEntered.set(node, times + 1);
  // A trial records no solve, so a function that is only called back is still to be read.
  if (run.callbacks.size === 0 && run.called.get(node) !== 'real')
    run.called.set(node, run.mode === 'dead' ? 'dead' : 'real');
  const scope = run.heap.make('scope', [outer]);
  bind(run, scope, callable, call);
  if (callable.self)
    run.heap.set(scope, OWN_CLASS, tuple([callable.self, tableValue(run.functions.get(node)?.owner ?? outer)]));
  const runBody = (): boolean => {
    run.callStack.push(node);
    if (node.type === 'lambda') run.heap.set(scope, RESULT, evaluate(run, scope, body));
    else run.withExit(cause, (result) => block(run, { scope, result }, body));
    run.callStack.pop();
    return true;
  };
  if (yields(body)) return generator(run, callable, scope, because.sideEffect(call.at, call.name), runBody);
  runBody();
  const result = scope.entries.get(RESULT);
  // Without a return, it may be a method that a subclass replaces.
  return result ? orElse(result, NONE) : unknown(cause);
}
