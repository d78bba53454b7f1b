import { because, type Cause } from '../../../model/cause';
import { LIMITS } from '../../../text/limits';
import { memoized } from '../../../text/memo';
import { textAt } from '../../../text/source';
import { child, nameOf, type Node } from '../parser';
import { BUILTINS, callTextMethod } from './builtins';
import { callDictMethod, contentsOf, dictOf, entryOf, newDict, placed } from './dicts';
import { attribute, evaluate, evaluateField } from './expressions';
import { lookUp, type Table } from './heap';
import { allowForPart, seemsRelevant } from './loops';
import { callSpecial, instantiate } from './objects';
import type { Call, Run } from './run';
import { disturb, mayReplaceVariables, share } from './sharing';
import { block, RESULT } from './statements';
import { forEachObject } from './targets';
import { mayCallBack } from './unseen-code';
import {
  ABSENT,
  candidatesOf,
  causeOf,
  either,
  inherited,
  list,
  mapCandidates,
  NONE,
  orElse,
  partOf,
  tableValue,
  unknown,
  variablesOf,
  type Callable,
  type Single,
  type Value,
} from './values';

/** Under this name, a method's scope keeps its object and its class. */
const OWN_CLASS = '\0class';

/** These only look at their arguments. */
const LOOKS = /^(?:print|pprint\..*|len|repr|type|isinstance|hasattr|display|sorted|sum|any|all)$/;
export const READS = /^(?:json|yaml|pickle|logging|warnings|math|numpy|scipy|pandas|casadi|pyomo)\./;
const READING_METHOD = /\.(?:format|join|debug|info|warning|error|write)$/;
const CHANGES_DICT = /^(?:update|setdefault|pop|popitem|clear)$/;
const REORDERS = /shuffle|heap|insort/;
// So often is a function followed that has nothing to do with options.
const MOST_IDLE_CALLS = 8;

/** "pyomo.SolverFactory" for pyomo.environ.SolverFactory, since a package offers one function in several modules. */
export function modelName(path: string): string {
  return path.replace(/\..*\./, '.');
}

function parametersOf(node: Node): Node[] {
  return (child(node, 'parameters')?.children ?? []).map((one) =>
    one.type === 'typed_parameter' ? (one.children[0] ?? one) : one,
  );
}

export function defineFunction(run: Run, scope: Table, node: Node, decorators: string): Callable {
  const defaults = parametersOf(node).flatMap((one) =>
    child(one, 'value') ? [[nameOf(one), evaluateField(run, scope, one, 'value')] as const] : [],
  );
  return { kind: 'function', node, scope, defaults: new Map(defaults), decorators };
}

/** By position or by keyword. Absent when it is not given. */
export function argument({ args, keywords, moreArgs }: Call, position: number, name: string): Value {
  return args[position] ?? entryOf({ entries: keywords.entries, rest: keywords.rest ?? moreArgs }, name);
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
      run.heap.set(scope, name, list(call.args.slice(position), call.moreArgs));
      position = call.args.length;
    } else if (name) {
      const fromCaller = because.caller(parameter, name);
      const value = mapCandidates(argument(call, position++, name), (one) => {
        if (one.kind === 'unknown' && one.inherited)
          return { ...inherited(one.cause.fromCaller ? fromCaller : one.cause), inherited: defaults.has(name) };
        return one.kind === 'absent' ? (defaults.get(name) ?? one) : one;
      });
      run.heap.set(scope, name, value.kind === 'absent' ? unknown(fromCaller) : value);
      unused.delete(name);
    }
  }
}

function unknownCall(run: Run, call: Call, receiver?: Value): Value {
  const { path = '', name, at, args, keywords } = call;
  const onlyReads = READS.test(path) || READING_METHOD.test(name);
  run.hooks.onUnknownCall(call, receiver);
  if (LOOKS.test(path)) return partOf(unknown(because.call(at, name)), args);
  const [first] = args;
  if (first?.kind === 'list' && REORDERS.test(name)) first.state.doubt = because.sideEffect(at, name);
  // argparse fills the object that it is given.
  const filled = keywords.entries.get('namespace');
  if (filled?.kind === 'table') mayReplaceVariables(run, filled.table, because.mayReplace(at, name));
  for (const value of [...args, ...keywords.entries.values()]) {
    const functions = share(run, value, onlyReads ? undefined : because.mayReplace(at, name));
    // An unknown value may stand for every function in the file, which is too many to try.
    for (const callable of value.kind === 'unknown' ? [] : functions) mayCallBack(run, callable, call);
  }
  return unknown(because.call(at, name));
}

function hasYield({ type, children }: Node): boolean {
  return type === 'yield' || (type !== 'function_definition' && children.some(hasYield));
}

const yields = memoized((body: Node) => textAt(body).includes('yield') && hasYield(body));

export function callFunction(run: Run, callable: Callable, call: Call): Value {
  const { node, scope: outer } = callable;
  const [body, times] = [child(node, 'body'), run.timesEntered.get(node) ?? 0];
  const isTooDeep = run.callStack.length >= LIMITS.callDepth;
  if (isTooDeep)
    run.limits.push({
      at: call.at,
      message: `Calls nest more than ${LIMITS.callDepth} deep here, so what this one does is unknown.`,
    });
  const isIdle = times >= MOST_IDLE_CALLS && !seemsRelevant(node);
  if (!body || isTooDeep || isIdle || run.callStack.includes(node)) return unknownCall(run, call);
  run.timesEntered.set(node, times + 1);
  run.calls++;
  const scope = run.heap.make('scope', [outer]);
  bind(run, scope, callable, call);
  if (callable.self)
    run.heap.set(scope, OWN_CLASS, list([callable.self, tableValue(run.functions.get(node)?.owner ?? outer)]));
  run.callStack.push(node);
  const cause = because.call(call.at, call.name);
  const runBody = (): boolean => run.withExit(cause, (result) => block(run, { scope, result }, body));
  const isGenerator = yields(body);
  if (node.type === 'lambda') run.heap.set(scope, RESULT, evaluate(run, scope, body));
  else if (isGenerator) {
    // It runs by turns with its caller, for as long as that asks.
    const turns = because.sideEffect(call.at, call.name);
    if (run.mode !== 'trial') run.attempt(() => run.under(turns, runBody));
    allowForPart(run, turns, runBody);
  } else runBody();
  run.callStack.pop();
  if (isGenerator) return partOf(unknown(cause), call.args);
  const result = scope.entries.get(RESULT);
  // Without a return, it may be a method that a subclass replaces.
  return result ? orElse(result, NONE) : unknown(cause);
}

function callValue(run: Run, callee: Single, given: Call, receiver?: Value): Value {
  if (callee.kind === 'function') return callFunction(run, callee, given);
  if (callee.kind === 'table' && callee.table.kind === 'class')
    return tableValue(instantiate(run, callee.table, given));
  const own = callSpecial(run, callee, '__call__', given);
  if (own) return own;
  // It may be a dict's method, or one of several functions.
  for (const callable of receiver ? [] : disturb(run, callee, because.mayReplace(given.at, given.name)))
    mayCallBack(run, callable, given);
  const call = { ...given, path: callee.kind === 'unknown' ? callee.path : undefined };
  const name = modelName(call.path ?? '');
  const [model, builtin, [first]] = [run.hooks.model(name), BUILTINS.get(name), call.args];
  const orUnknown = (value: Value | undefined, cause = because.call(call.at, call.name)): Value =>
    value ?? partOf(unknown(cause), call.args);
  if (model) return model(call) ?? unknown(because.call(call.at, call.name));
  if (!builtin) return unknownCall(run, call, receiver);
  if (first?.kind !== 'choice') return orUnknown(builtin(call, run), causeOf(first));
  return mapCandidates(first, (one) =>
    orUnknown(builtin({ ...call, args: call.args.with(0, one) }, run), causeOf(one)),
  );
}

function callMethod(run: Run, object: Single, name: string, call: Call, callee: Node): Value {
  const table = object.kind === 'table' ? object.table : undefined;
  const dict = dictOf(object);
  const model = table ? table.methods?.get(name) : dict && run.hooks.method(name, dict);
  // With an argument, `copy` is a module's function, as in `shutil.copy`.
  const isOfDict = table
    ? dict
    : /^(?:update|setdefault|items|pop|get)$/.test(name) ||
      (name === 'copy' && call.argNodes.length + call.keywords.entries.size === 0);
  let result: Value | undefined;
  if (CHANGES_DICT.test(name)) disturb(run, object, because.mayReplace(call.at, call.name));
  if (model && !(table && lookUp(table, name))) result = model(call);
  else if (object.kind === 'unknown' && object.path === 'dict') result = unknownCall(run, call);
  else if (dict && isOfDict) {
    result = callDictMethod(run, dict, name, call) ?? partOf(unknown(because.call(call.at, call.name)), [object]);
  } else if (object.kind === 'str') result = callTextMethod(object, name, call) ?? unknownCall(run, call, object);
  else {
    if (object.kind === 'list' && !/^(?:index|count|copy)$/.test(name))
      object.state.doubt = because.sideEffect(call.at, call.name);
    result = callAny(run, attribute(run, object, name, callee), (one) => callValue(run, one, call, object));
  }
  return result ?? unknown(because.call(call.at, call.name));
}

function callAny(run: Run, value: Value, action: (one: Single) => Value): Value {
  const results: Value[] = [];
  forEachObject(run, value, (one) => results.push(action(one)));
  return value.kind === 'choice' ? either(results, value.cause) : (results[0] ?? NONE);
}

function argumentsOf(run: Run, scope: Table, node: Node): Pick<Call, 'args' | 'argNodes' | 'moreArgs' | 'keywords'> {
  const given = child(node, 'arguments');
  const [args, argNodes, entries] = [[] as Value[], [] as Node[], new Map<string, Value>()];
  let [moreArgs, rest]: (Cause | undefined)[] = [];
  for (const part of given?.type === 'argument_list' ? given.children : given ? [given] : []) {
    const [first = part, second = part] = part.children;
    const value = evaluate(
      run,
      scope,
      part.type === 'keyword_argument' ? second : part.type.endsWith('_splat') ? first : part,
    );
    if (part.type === 'keyword_argument') entries.set(textAt(first), placed(run, value, first, part, second));
    else if (part.type === 'dictionary_splat') {
      const contents = contentsOf(run, value);
      for (const [key, entry] of contents.entries) entries.set(key, entry);
      rest ??= contents.rest;
    } else if (part.type === 'list_splat' && (value.kind !== 'list' || value.state.doubt))
      moreArgs = causeOf(value) ?? because.expression(part);
    else if (moreArgs) share(run, value, moreArgs);
    else {
      for (const one of part.type === 'list_splat' && value.kind === 'list' ? value.items : [value]) {
        run.charge(part);
        args.push(one);
        argNodes.push(part);
      }
    }
  }
  return { args, argNodes, moreArgs, keywords: { entries, rest } };
}

export function evaluateCall(run: Run, scope: Table, node: Node): Value {
  const callee = child(node, 'function') ?? node;
  const [object, last = callee] = callee.type === 'attribute' ? callee.children : [];
  const target = evaluate(run, scope, object ?? callee);
  const isPlain = callee.end - callee.start < 60 && /^[\w.]+$/.test(textAt(callee));
  const call = {
    name: textAt(isPlain ? callee : last),
    at: isPlain ? callee : last,
    node,
    ...argumentsOf(run, scope, node),
  };
  const builtin = !object && target.kind === 'unknown' ? (target.path ?? '') : '';
  if (builtin === 'exec' && call.args.length === 1)
    mayReplaceVariables(run, scope, because.mayReplace(call.at, 'exec'));
  if (/^(?:globals|locals|vars)$/.test(builtin) && call.args.length === 0)
    return variablesOf(scope, because.call(call.at, builtin));
  const own = object && textAt(object).startsWith('super(') ? lookUp(scope, OWN_CLASS) : undefined;
  const [self = ABSENT, type] = own?.kind === 'list' ? own.items.flatMap(candidatesOf) : [];
  if (type?.kind === 'table') {
    const method = attribute(run, self, textAt(last), callee, { ...type.table, entries: new Map() });
    return method.kind === 'function' ? callFunction(run, method, call) : unknownCall(run, call);
  }
  return callAny(run, target, (one) =>
    object ? callMethod(run, one, textAt(last), call, callee) : callValue(run, one, call),
  );
}
