import { because, type Cause } from '../../../model/cause';
import { textAt } from '../../../text/source';
import { child, type Node } from '../parser';
import { CONSTANTS } from './builtins';
import { evaluateCall, modelName } from './calls';
import { askFor, contentsOf, dictOf, keyFor, store, update } from './dicts';
import { callFunction, defineFunction, noteYield } from './functions';
import { EVERY_KEY, lookUp, type Table } from './heap';
import { exactItems, joined } from './lists';
import { comprehension, dictComprehension, generatorExpression, goThrough } from './loops';
import { callSpecial, impliedCall } from './objects';
import { operate, truthOf } from './operators';
import type { Run } from './run';
import { assign, namingScopeOf } from './targets';
import { evaluateString } from './texts';
import { mayRunCodeIn } from './unseen-code';
import {
  anyOf,
  bool,
  candidatesOf,
  causeOf,
  either,
  filterCandidates,
  int,
  isPlain,
  list,
  mapCandidates,
  newBox,
  NONE,
  partOf,
  present,
  str,
  tableValue,
  tuple,
  unknown,
  variablesOf,
  type Items,
  type Single,
  type Unknown,
  type Value,
} from './values';

export function unknownFrom(at: Node, ...operands: readonly (Value | undefined)[]): Unknown {
  return unknown(operands.map(causeOf).find(Boolean) ?? because.expression(at));
}

/** Two values that are taken from an unknown one by the same name may be one dict. */
function partNamed(whole: Unknown, name: string, part: Unknown): Unknown {
  const twins = (whole.box.parts ??= new Map<string, Set<Table>>()).get(name) ?? new Set();
  whole.box.parts.set(name, twins);
  return { ...part, box: newBox(twins) };
}

function variable(run: Run, scope: Table, node: Node): Value {
  const name = textAt(node);
  const found = present(lookUp(scope, name));
  if (found) return found;
  const origin = [...run.starred].find((module) => run.hooks.model(modelName(`${module}.${name}`)));
  return unknown(because.unset(node, name), origin ? `${origin}.${name}` : name);
}

export function imported(run: Run, path: string, cause: Cause): Single {
  return path === 'os.environ' ? tableValue(run.environment) : (CONSTANTS.get(path) ?? unknown(cause, path));
}

/** A run gets past `x.y` or `x[y]` only where x is not None. */
export function withoutNone(value: Value): Value {
  return filterCandidates(value, ({ kind }) => kind !== 'none') ?? value;
}

/** `from` is where the search starts, for `super()`. */
export function attribute(run: Run, object: Single, name: string, node: Node, from?: Table): Value {
  if (object.kind === 'unknown' && object.path?.includes('.'))
    return imported(run, `${object.path.replace(/\.$/, '')}.${name}`, because.imported(node, textAt(node)));
  if (object.kind === 'unknown') return partNamed(object, name, partOf(unknownFrom(node, object), [object]));
  // A dict's or a list's attribute is a method, which may be called later.
  if (object.kind !== 'table' || object.table.kind === 'dict') return anyOf(unknownFrom(node), [object]);
  const { table } = object;
  if (name === '__dict__') return variablesOf(table, because.expression(node));
  const found =
    present(table.kind === 'namespace' ? askFor(run, table, name) : lookUp(from ?? table, name)) ??
    callSpecial(run, object, '__getattr__', impliedCall(node, name, [str(name)]));
  return mapCandidates(found ?? unknown(because.unset(node, textAt(node))), (one) => {
    const isMethod = one.kind === 'function' && (table.kind === 'class' || !table.entries.has(name));
    if (!isMethod || one.decorators.includes('staticmethod')) return one;
    if (table.kind === 'class' && !one.decorators.includes('classmethod')) return one;
    const [type] = table.kind === 'object' && one.decorators.includes('classmethod') ? table.parents : [];
    const bound = { ...one, self: type ? tableValue(type) : object };
    return one.decorators.some((word) => word.endsWith('property'))
      ? callFunction(run, bound, impliedCall(node, name))
      : bound;
  });
}

export function item(run: Run, whole: Single, key: Value, node: Node): Value {
  const name = keyFor(key);
  const table = whole.kind === 'unknown' ? whole.box.table : dictOf(whole);
  const known =
    (key.kind === 'int' ? exactItems(whole)?.at(key.value) : undefined) ??
    callSpecial(run, whole, '__getitem__', impliedCall(node, '__getitem__', [key]));
  if (known) return known;
  const found = table && present(askFor(run, table, name ?? EVERY_KEY));
  const taken = (part: Unknown): Unknown => (whole.kind === 'unknown' ? partNamed(whole, name ?? '', part) : part);
  if (!found || name === undefined)
    return taken(
      partOf(
        unknownFrom(node, key, whole),
        whole.kind === 'table' ? (name === undefined ? [tuple([...whole.table.entries.values()])] : []) : [whole],
      ),
    );
  return mapCandidates(found, (one) => {
    if (one.kind !== 'unknown' || !one.inherited) return one;
    return one.site ? { ...one, inherited: false } : taken({ ...one, inherited: false, box: newBox() });
  });
}

export function binary(run: Run, operator: string, left: Value, right: Value, node: Node): Value {
  const unknownOf = (a: Single, b: Single): Value => {
    const made = unknownFrom(node, a, b);
    if (operator.endsWith('in')) mayRunCodeIn(run, [b], because.expression(node));
    const mayHoldThem = /^[+*|]$/.test(operator) || a.kind === 'table' || b.kind === 'table';
    return mayHoldThem ? madeOf(run, node, [a, b], made) : made;
  };
  return mapCandidates(left, (a) => mapCandidates(right, (b) => operate(run, operator, a, b) ?? unknownOf(a, b)));
}

function choose(run: Run, test: Value, node: Node, ifTrue: () => Value, ifFalse: () => Value): Value {
  const truth = truthOf(run, test);
  const cause = because.condition(node);
  if (truth !== undefined) return truth ? ifTrue() : ifFalse();
  const values: Value[] = [];
  run.branch(
    cause,
    [ifTrue, ifFalse].map((way) => () => values.push(way()) > 0),
  );
  return either(values, cause);
}

function dictionary(run: Run, scope: Table, node: Node): Value {
  const table = run.heap.make('dict');
  for (const part of node.children) {
    const [first, value] = part.children;
    if (first && part.type === 'dictionary_splat') update(run, table, contentsOf(run, evaluate(run, scope, first)));
    else if (first && value) store(run, table, evaluate(run, scope, first), evaluate(run, scope, value), part, value);
  }
  return tableValue(table);
}

/** For what is built from `parts` in a way that we do not follow. */
export function madeOf(run: Run, node: Node, parts: readonly Value[], made = unknownFrom(node)): Value {
  const own = parts.filter(({ kind }) => kind !== 'unknown');
  return partOf(made, [...parts, ...mayRunCodeIn(run, own, because.expression(node))]);
}

function sequence(run: Run, scope: Table, node: Node): Value {
  const evaluated = (part: Node): Value => evaluate(run, scope, part);
  const make = node.type === 'list' ? list : tuple;
  if (!node.children.some(({ type }) => type === 'list_splat')) return make(node.children.map(evaluated));
  let all: Items = { items: [] };
  for (const part of node.children) {
    const starred = part.type === 'list_splat' ? part.children[0] : undefined;
    const more = starred ? goThrough(run, evaluated(starred), part) : { items: [evaluated(part)] };
    run.charge(part, all.items.length / 16);
    all = joined(all, more, because.expression(node));
  }
  return make(all.items, all.rest);
}

/** `a < b < c` stops at the first that is false. */
function chainedComparison(run: Run, scope: Table, node: Node): Value {
  const [first = NONE, , second = NONE] = node.children.slice(0, 3).map((part) => evaluate(run, scope, part));
  const others = (): Value =>
    madeOf(
      run,
      node,
      node.children.slice(3).map((part) => evaluate(run, scope, part)),
    );
  return choose(run, madeOf(run, node, [first, second]), node, others, () => bool(false));
}

/** What stands between the brackets of a subscript. */
export function indexIn(run: Run, scope: Table, node: Node): Value {
  const keys = node.children.slice(1).map((part) => evaluate(run, scope, part));
  return (keys.length === 1 && keys[0]) || unknownFrom(node);
}

function compute(run: Run, scope: Table, node: Node): Value | undefined {
  const [first = node, second = node, third = node] = node.children;
  const of = (part: Node): Value => (part === node ? unknownFrom(node) : evaluate(run, scope, part));
  switch (node.type) {
    case 'identifier':
      return variable(run, scope, node);
    case 'integer':
    case 'float': {
      const value = Number(textAt(node).replaceAll('_', ''));
      return Number.isNaN(value) ? undefined : { kind: node.type === 'float' ? 'float' : 'int', value, literal: node };
    }
    case 'true':
    case 'false':
      return { ...bool(node.type === 'true'), literal: node };
    case 'none':
      return NONE;
    case 'string':
      return evaluateString(run, scope, node);
    case 'concatenated_string':
      return node.children.map(of).reduce((left, right) => binary(run, '+', left, right, node), str(''));
    case 'parenthesized_expression':
    case 'await':
      return of(first);
    case 'tuple':
    case 'list':
    case 'expression_list':
      return sequence(run, scope, node);
    case 'dictionary':
      return dictionary(run, scope, node);
    case 'dictionary_comprehension':
      return dictComprehension(run, scope, node);
    case 'list_comprehension':
      return comprehension(run, scope, node);
    case 'set_comprehension':
      return madeOf(run, node, [comprehension(run, scope, node)]);
    case 'generator_expression':
      return generatorExpression(run, scope, node);
    case 'yield':
      noteYield(scope, madeOf(run, node, [tuple(node.children.map(of))]));
      return undefined;
    case 'attribute':
      return mapCandidates(withoutNone(of(first)), (one) => attribute(run, one, textAt(second), node));
    case 'subscript': {
      const whole = withoutNone(of(first));
      const key = indexIn(run, scope, node);
      return mapCandidates(whole, (one) => mapCandidates(key, (index) => item(run, one, index, node)));
    }
    case 'call':
      return evaluateCall(run, scope, node);
    case 'lambda':
      return defineFunction(run, scope, node);
    case 'named_expression': {
      const value = of(second);
      assign(run, namingScopeOf(scope), first, value, node);
      return value;
    }
    case 'unary_operator':
      return binary(run, first.type === '~' ? '~' : '*', int(first.type === '-' ? -1 : 1), of(second), node);
    case 'binary_operator':
    case 'comparison_operator':
      return node.children.length === 3
        ? binary(run, second.type, of(first), of(third), node)
        : chainedComparison(run, scope, node);
    case 'not_operator':
      return choose(
        run,
        of(first),
        node,
        () => bool(false),
        () => bool(true),
      );
    case 'conditional_expression':
      return choose(
        run,
        of(second),
        node,
        () => of(first),
        () => of(third),
      );
    case 'boolean_operator': {
      const left = of(first);
      const isOr = second.type === 'or';
      const settled = (): Value => filterCandidates(left, (one) => truthOf(run, one) !== !isOr) ?? left;
      return isOr
        ? choose(run, left, node, settled, () => of(third))
        : choose(run, left, node, () => of(third), settled);
    }
    default:
      return madeOf(run, node, node.children.map(of));
  }
}

const READS_STATE = /^(?:identifier|attribute|subscript|call)$/;

export function evaluate(run: Run, scope: Table, node: Node): Value {
  const value = run.deeper(node, () => compute(run, scope, node) ?? unknownFrom(node));
  for (const { literal } of candidatesOf(value))
    if (literal && (literal.start < node.start || literal.end > node.end)) run.reused.add(literal);
  if (!run.lost) return value;
  const isStale = READS_STATE.test(node.type) && isPlain(value) && value.kind !== 'unknown';
  return isStale ? either([value, unknown(run.lost)], run.lost) : value;
}

export function evaluateField(run: Run, scope: Table, node: Node, field: string): Value {
  const part = child(node, field);
  return part ? evaluate(run, scope, part) : unknownFrom(node);
}
