/** Finds what a call stands for: a function of the script, of a host, of Python, or one that we cannot see. */
import { because } from '../../../model/cause';
import { textAt } from '../../../text/source';
import { child, nameOf, type Node } from '../parser';
import { BUILTINS } from './builtins';
import { askFor, callDictMethod, contentsOf, dictOf, open, placed } from './dicts';
import { attribute, evaluate } from './expressions';
import { callFunction, OWN_CLASS } from './functions';
import { EVERY_KEY, lookUp, type Table } from './heap';
import { callListMethod, everyItem, exactItems } from './lists';
import { comprehension, goThrough } from './loops';
import { callSpecial, instantiate } from './objects';
import type { Builtin, Call, Run } from './run';
import { disturb, heldBy, mayReplaceVariables, share } from './sharing';
import { forEachObject } from './targets';
import { callTextMethod } from './texts';
import { mayCallBack, mayChangeLists, mayRunCodeIn, unknownCall } from './unseen-code';
import {
  ABSENT,
  anyOf,
  candidatesOf,
  causeOf,
  either,
  isPlain,
  list,
  mapCandidates,
  NONE,
  partOf,
  tableValue,
  textOf,
  traverse,
  tuple,
  unknown,
  variablesOf,
  type Callable,
  type Single,
  type Unknown,
  type Value,
} from './values';

const CHANGES_DICT = /^(?:update|setdefault|pop|popitem|clear|__\w+__)$/;
const CHANGES_LIST = /^(?:append|extend|insert|pop|remove|clear|sort|reverse)$/;
const ONLY_READS = /^(?:keys|values|index|count)$/;
/** Functions and methods that go through all of a generator at once. */
const DRAINS = /^(?:list|tuple|set|dict|sum|sorted|min|max|update|extend|join|writelines|pyomo\.quicksum)$/;

/** "pyomo.SolverFactory" for pyomo.environ.SolverFactory, since a package offers one function in several modules. */
export function modelName(path: string): string {
  return path.replace(/\..*\./, '.');
}

/** For a name such as `sys.exit`, what it was imported as. Empty for one of the script's own. Nothing is run. */
export function pathOf(scope: Table, node: Node | undefined): string {
  if (!node) return '';
  const [object, last] = node.type === 'attribute' ? node.children : [];
  if (last) return `${pathOf(scope, object).replace(/\.$/, '')}.${textAt(last)}`;
  const found = lookUp(scope, nameOf(node));
  return found ? (found.kind === 'unknown' && found.path) || '' : nameOf(node);
}

export function callHost(run: Run, model: Builtin, call: Call): Value {
  run.hostCalls++;
  for (const one of run.hidden.values())
    if (run.mode === 'real') mayCallBack(run, [one], because.sideEffect(one.node, nameOf(one.node)), []);
  return model(call) ?? unknown(because.call(call.at, call.name));
}

function callForeign(run: Run, call: Call, receiver?: Value): Value {
  const name = modelName(call.path ?? '');
  const model = run.hooks.model(name);
  const builtin = BUILTINS.get(name);
  if (model) return callHost(run, model, call);
  if (!builtin) return unknownCall(run, call, receiver);
  const attempt = (args: readonly Value[]): Value => {
    const result = builtin({ ...call, args }, run);
    if (result) return result;
    const given = [...args, ...call.keywords.entries.values(), call.moreArgs ?? NONE];
    const returned = mayRunCodeIn(run, given, because.sideEffect(call.at, call.name));
    return partOf(unknown(causeOf(args[0]) ?? because.call(call.at, call.name)), [...given, ...returned]);
  };
  const [first] = call.args;
  return first?.kind === 'choice' ? mapCandidates(first, (one) => attempt(call.args.with(0, one))) : attempt(call.args);
}

/** What calling a method of an unknown value may run: that of an object which it may be, or a function that it keeps. */
function methodsIn(receiver: Value, method: string): Callable[] {
  const found: Callable[] = [];
  traverse([receiver], (one) => {
    const member = one.kind === 'table' ? lookUp(one.table, method) : undefined;
    if (member?.kind === 'function') found.push({ ...member, self: one });
    if (one.kind === 'function' && one.resume) found.push(one);
    for (const kept of (one.kind === 'unknown' && one.box.kept) || [])
      if (kept.kind === 'function' && !kept.isPicked) found.push(kept);
    return one.kind === 'table' && !dictOf(one) ? [] : heldBy(one);
  });
  return found;
}

export function callValue(run: Run, callee: Single, call: Call, receiver?: Value): Value {
  if (callee.kind === 'function') return callFunction(run, callee, call);
  if (callee.kind === 'table' && callee.table.kind === 'class') return tableValue(instantiate(run, callee.table, call));
  const own = callSpecial(run, callee, '__call__', call);
  if (own) return own;
  const path = callee.kind === 'unknown' ? callee.path : undefined;
  if (isPlain(callee)) return callForeign(run, { ...call, path }, receiver);
  // It may be a dict's method, one of several functions, or a method of something that was handed one.
  const effect = because.sideEffect(call.at, call.name);
  const reached = receiver ? share(run, [callee]) : disturb(run, callee, because.mayReplace(call.at, call.name));
  const returned = mayCallBack(run, receiver ? methodsIn(receiver, call.method ?? '') : reached.functions, effect, [
    tuple([callee, ...call.args]),
  ]);
  if (CHANGES_LIST.test(call.method ?? 'append')) mayChangeLists(run, reached, effect, call.args);
  const result = callForeign(run, { ...call, path }, receiver);
  return result.kind === 'unknown' ? partOf(result, [...(result.origins ?? []), callee, ...returned]) : result;
}

function callMethod(run: Run, object: Single, call: Call, callee: Node): Value {
  const { method = '', at, name } = call;
  const table = object.kind === 'table' ? object.table : undefined;
  const dict = dictOf(object);
  const model = table ? table.methods?.get(method) : dict && run.hooks.method(method, dict);
  // With an argument, `copy` is a module's function, as in `shutil.copy`.
  const isCopy = method === 'copy' && call.argNodes.length + call.keywords.entries.size === 0;
  const isOfDict = table !== undefined || isCopy || /^(?:update|setdefault|items|pop|get)$/.test(method);
  const partOfObject = (): Value => partOf(unknown(because.call(at, name)), [object, tuple(call.args)]);
  if (model && !(table && lookUp(table, method))) return callHost(run, model, call);
  if (object.kind === 'unknown' && /^(?:dict|list)$/.test(object.path ?? ''))
    return unknownCall(run, { ...call, path: `builtins.${method}` });
  if (CHANGES_DICT.test(method)) disturb(run, object, because.mayReplace(at, name));
  if (dict && isOfDict) return callDictMethod(run, dict, call) ?? partOfObject();
  if (object.kind === 'str') return callTextMethod(object, call) ?? unknownCall(run, call, object);
  if (object.kind === 'list') {
    const result = callListMethod(run, object, call, () => goThrough(run, call.args[0] ?? NONE, call.node));
    if (!result) mayRunCodeIn(run, [...call.keywords.entries.values(), object], because.sideEffect(at, name));
    return result ?? partOfObject();
  }
  // What the script has stored in it may be changed by any of its own methods.
  if (dict && dict.entries.size > 1 && !ONLY_READS.test(method)) open(run, dict, because.mayReplace(at, name));
  return callAny(run, attribute(run, object, method, callee), (one) => callValue(run, one, call, object));
}

function callAny(run: Run, value: Value, action: (one: Single) => Value): Value {
  const results: Value[] = [];
  forEachObject(run, value, (one) => results.push(action(one)));
  return value.kind === 'choice' ? either(results, value.cause) : (results[0] ?? NONE);
}

type Arguments = Pick<Call, 'args' | 'argNodes' | 'moreArgs' | 'keywords'>;

function argumentsOf(run: Run, scope: Table, parts: readonly Node[]): Arguments {
  const args: Value[] = [];
  const argNodes: Node[] = [];
  const entries = new Map<string, Value>();
  let keywords: Call['keywords'] = { entries };
  let moreArgs: Unknown | undefined;
  for (const part of parts) {
    const [first = part, second = part] = part.children;
    const given = part.type === 'keyword_argument' ? second : part.type.endsWith('_splat') ? first : part;
    const value = evaluate(run, scope, given);
    if (part.type === 'keyword_argument') entries.set(textAt(first), placed(run, value, first, part, second));
    else if (part.type === 'dictionary_splat') {
      const contents = contentsOf(run, value);
      for (const table of candidatesOf(value).map(dictOf)) if (table) askFor(run, table, EVERY_KEY);
      for (const [key, entry] of contents.entries) entries.set(key, entry);
      if (contents.rest) keywords = { ...contents, entries };
    } else {
      const spread = part.type === 'list_splat' ? goThrough(run, value, part) : { items: [value] };
      const exact = !moreArgs && exactItems(list(spread.items, spread.rest));
      const cause = moreArgs?.cause ?? spread.rest?.cause ?? because.expression(part);
      run.charge(part, spread.items.length);
      if (!exact) moreArgs = anyOf(unknown(cause), [moreArgs ?? NONE, ...everyItem(spread)]);
      else for (const one of exact) argNodes[args.push(one) - 1] = part;
    }
  }
  return { args, argNodes, moreArgs, keywords };
}

/** `exec`, and `eval`, which can change something only by a call. */
function runText(run: Run, scope: Table, builtin: string, { args: [code], at }: Call): void {
  if (builtin === 'exec' || textOf(code)?.includes('('))
    mayReplaceVariables(run, scope, because.mayReplace(at, builtin));
  else if (code?.kind !== 'str' && run.mode === 'real')
    run.assumptions.set('the text that only a run can give to eval changes no option', at);
}

export function evaluateCall(run: Run, scope: Table, node: Node): Value {
  const callee = child(node, 'function') ?? node;
  const [object, last = callee] = callee.type === 'attribute' ? callee.children : [];
  const target = evaluate(run, scope, object ?? callee);
  const at = callee.end - callee.start < 60 && /^[\w.]+$/.test(textAt(callee)) ? callee : last;
  const method = object && textAt(last);
  const builtin = !object && target.kind === 'unknown' ? (target.path ?? '') : '';
  const given = child(node, 'arguments');
  const isDrained = given?.type === 'generator_expression' && DRAINS.test(method ?? modelName(builtin));
  const parts = given?.type === 'argument_list' ? given.children : given ? [given] : [];
  const call: Call = {
    name: textAt(at),
    at,
    node,
    method,
    ...(isDrained
      ? { ...argumentsOf(run, scope, []), args: [comprehension(run, scope, given)], argNodes: parts }
      : argumentsOf(run, scope, parts)),
  };
  if (/^(?:globals|locals|vars|eval)$/.test(builtin)) share(run, [scope, ...scope.parents].map(tableValue));
  if ((builtin === 'exec' || builtin === 'eval') && call.args.length === 1) runText(run, scope, builtin, call);
  if (/^(?:globals|locals|vars)$/.test(builtin) && call.args.length === 0)
    return variablesOf(scope, because.call(at, builtin));
  // argparse fills the object that it is given.
  const filled = call.keywords.entries.get('namespace');
  if (filled?.kind === 'table' && method?.startsWith('parse_'))
    mayReplaceVariables(run, filled.table, because.mayReplace(at, call.name));
  const own = nameOf(child(object, 'function')) === 'super' ? lookUp(scope, OWN_CLASS) : undefined;
  const [self = ABSENT, type] = exactItems(own)?.flatMap(candidatesOf) ?? [];
  if (type?.kind === 'table') {
    const found = attribute(run, self, textAt(last), callee, { ...type.table, entries: new Map() });
    return found.kind === 'function' ? callFunction(run, found, call) : unknownCall(run, call);
  }
  return callAny(run, target, (one) => (object ? callMethod(run, one, call, callee) : callValue(run, one, call)));
}
