import { because, type Cause } from '../../../model/cause';
import { LIMITS } from '../../../text/limits';
import { textAt } from '../../../text/source';
import { child, type Node } from '../parser';
import { CONSTANTS } from './builtins';
import { callFunction, defineFunction, evaluateCall, modelName } from './calls';
import { contentsOf, dictOf, keyFor, read, store, update } from './dicts';
import { lookUp, type Table } from './heap';
import { comprehension } from './loops';
import { callSpecial, impliedCall } from './objects';
import { operate, truthOf } from './operators';
import type { Run } from './run';
import { share } from './sharing';
import { assign } from './targets';
import {
  bool,
  causeOf,
  either,
  filterCandidates,
  int,
  list,
  mapCandidates,
  NONE,
  partOf,
  present,
  printed,
  str,
  tableValue,
  unknown,
  variablesOf,
  type Single,
  type Unknown,
  type Value,
} from './values';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', '\\': '\\', "'": "'", '"': '"', '\n': '' };

export function unknownFrom(at: Node, ...operands: readonly (Value | undefined)[]): Unknown {
  return unknown(operands.map(causeOf).find(Boolean) ?? because.expression(at));
}

function textFrom(run: Run, scope: Table, node: Node): Value {
  const [first, ...parts] = node.children;
  const isRaw = first !== undefined && /r/i.test(textAt(first));
  const inside = { source: node.source, start: first?.end ?? node.start, end: parts.pop()?.start ?? node.end };
  let result = str('', inside);
  for (const part of parts) {
    const raw = textAt(part);
    const text = isRaw ? raw : raw.replace(/\\([^])/g, (all, char: string) => ESCAPES[char] ?? all);
    const value =
      part.type === 'interpolation'
        ? evaluate(run, scope, part.children[0] ?? part)
        : str(text, text === raw ? inside : undefined);
    const shown = part.type === 'interpolation' && part.children.length > 1 ? undefined : printed(value);
    if (shown === undefined || result.text.length > LIMITS.valueElements) return unknownFrom(node, value);
    const isSpelt = value.kind === 'str' && (parts.length === 1 || part.type === 'interpolation');
    result = str(result.text + shown, isSpelt ? value.spelt : undefined);
  }
  return { ...result, literal: node };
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
  // A dict's attribute is a method, which may be called later.
  if (object.kind !== 'table' || object.table.kind === 'dict') return partOf(unknownFrom(node, object), [object]);
  const { table } = object;
  if (name === '__dict__') return variablesOf(table, because.expression(node));
  const found = present(table.kind === 'namespace' ? read(run, table, name) : lookUp(from ?? table, name));
  return mapCandidates(found ?? unknown(because.unset(node, textAt(node))), (one) => {
    const isMethod = one.kind === 'function' && (table.kind === 'class' || !table.entries.has(name));
    if (!isMethod || one.decorators.includes('staticmethod')) return one;
    if (table.kind === 'class' && !one.decorators.includes('classmethod')) return one;
    const [type] = table.kind === 'object' && one.decorators.includes('classmethod') ? table.parents : [];
    const bound = { ...one, self: type ? tableValue(type) : object };
    return one.decorators.includes('property') ? callFunction(run, bound, impliedCall(node, name)) : bound;
  });
}

export function item(run: Run, whole: Single, key: Value, node: Node): Value {
  const [name, table] = [keyFor(key), whole.kind === 'unknown' ? whole.box.table : dictOf(whole)];
  if (whole.kind === 'list' && key.kind === 'int' && !whole.state.doubt)
    return present(whole.items.at(key.value)) ?? unknownFrom(node);
  const own = callSpecial(run, whole, '__getitem__', impliedCall(node, '__getitem__', [key]));
  if (own) return own;
  const found = table && name !== undefined ? present(read(run, table, name)) : undefined;
  // What is taken out by an unknown key may be changed through the result.
  if (name === undefined)
    for (const entry of whole.kind === 'list' ? whole.items : table ? contentsOf(run, whole).entries.values() : [])
      share(run, entry);
  return found
    ? mapCandidates(found, (one) =>
        one.kind === 'unknown' && one.inherited ? { ...one, inherited: false, box: one.site ? one.box : {} } : one,
      )
    : partOf(unknownFrom(node, key, whole), whole.kind === 'table' && name !== undefined ? [] : [whole]);
}

export function binary(run: Run, operator: string, left: Value, right: Value, node: Node): Value {
  return mapCandidates(left, (a) =>
    mapCandidates(right, (b) => operate(run, operator, a, b) ?? partOf(unknownFrom(node, a, b), [a, b])),
  );
}

function choose(run: Run, test: Value, node: Node, ifTrue: () => Value, ifFalse: () => Value): Value {
  const [truth, cause] = [truthOf(run, test), because.condition(node)];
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
export function madeOf(run: Run, node: Node, parts: readonly Value[]): Value {
  share(run, list(parts));
  return partOf(unknownFrom(node), parts);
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
      return textFrom(run, scope, node);
    case 'concatenated_string':
      return node.children.map(of).reduce((left, right) => binary(run, '+', left, right, node), str(''));
    case 'parenthesized_expression':
    case 'await':
      return of(first);
    case 'tuple':
    case 'list':
    case 'expression_list':
      return node.children.some(({ type }) => type === 'list_splat')
        ? madeOf(run, node, node.children.map(of))
        : list(node.children.map(of));
    case 'dictionary':
      return dictionary(run, scope, node);
    case 'dictionary_comprehension':
    case 'list_comprehension':
    case 'generator_expression':
      return comprehension(run, scope, node);
    case 'attribute':
      return mapCandidates(withoutNone(of(first)), (one) => attribute(run, one, textAt(second), node));
    case 'subscript': {
      const [whole, key] = [withoutNone(of(first)), third === node ? of(second) : unknownFrom(node)];
      return mapCandidates(whole, (one) => mapCandidates(key, (index) => item(run, one, index, node)));
    }
    case 'call':
      return evaluateCall(run, scope, node);
    case 'lambda':
      return defineFunction(run, scope, node, '');
    case 'named_expression': {
      const value = of(second);
      assign(run, scope, first, value, node);
      return value;
    }
    case 'unary_operator':
      return first.type === '~' ? undefined : binary(run, '*', int(first.type === '-' ? -1 : 1), of(second), node);
    case 'binary_operator':
    case 'comparison_operator':
      return node.children.length === 3
        ? binary(run, second.type, of(first), of(third), node)
        : madeOf(run, node, node.children.map(of));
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
      const [left, isOr] = [of(first), second.type === 'or'];
      const settled = (): Value => filterCandidates(left, (one) => truthOf(run, one) !== !isOr) ?? left;
      return isOr
        ? choose(run, left, node, settled, () => of(third))
        : choose(run, left, node, () => of(third), settled);
    }
    default:
      return madeOf(run, node, node.children.map(of));
  }
}

export function evaluate(run: Run, scope: Table, node: Node): Value {
  return run.deeper(node, () => compute(run, scope, node) ?? unknownFrom(node));
}

export function evaluateField(run: Run, scope: Table, node: Node, field: string): Value {
  const part = child(node, field);
  return part ? evaluate(run, scope, part) : unknownFrom(node);
}
