/** `def` and `class`, with their decorators. */
import { textAt } from '../../../text/source';
import { child, nameOf, type Node } from '../parser';
import { callValue, pathOf } from './calls';
import { evaluate } from './expressions';
import { defineFunction } from './functions';
import { FOREIGN_BASE, type Table } from './heap';
import { ancestorsOf, FIELDS, impliedCall, IS_DECORATED, SETTER } from './objects';
import type { Run } from './run';
import { block, type Frame } from './statements';
import { ABSENT, isPlain, mapCandidates, NONE, str, tableValue, tuple, type Value } from './values';

const HIDDEN = /^__(?:new|del|init_subclass|class_getitem|set_name|get|set|delete|getattribute|missing)__$/;

/** A decorator from another module is taken to pass calls through. */
function decorated(run: Run, scope: Table, inner: Value, decorator: Node): Value {
  const [expression = decorator] = decorator.children;
  return mapCandidates(evaluate(run, scope, expression), (wrap) => {
    if (wrap.kind !== 'function' && wrap.kind !== 'table') return inner;
    const result = callValue(run, wrap, impliedCall(expression, textAt(expression), [inner]));
    if (result.kind === 'function' && inner.kind === 'function') return { ...result, decorators: inner.decorators };
    return isPlain(result) ? inner : result;
  });
}

function declaredIn(body: Node | undefined): string[] {
  return (body?.children ?? []).flatMap(({ children: [first] }) => {
    const type = first?.type === 'assignment' ? child(first, 'type') : undefined;
    return type && !textAt(type).includes('ClassVar') ? nameOf(child(first, 'left')) : [];
  });
}

function defineClass(run: Run, { scope, outer = scope }: Frame, node: Node, decorators: readonly Node[]): Value {
  const bases = (child(node, 'superclasses')?.children ?? []).map((base) => evaluate(run, scope, base));
  const type = run.heap.make('class', ancestorsOf(run, bases, node));
  // The body sees the names around it, and the class those of its bases.
  const body = run.heap.make('class', [outer]);
  block(run, { scope: body, outer, type }, child(node, 'body'));
  for (const [name, value] of body.entries) run.heap.set(type, name, value);
  run.heap.set(type, FOREIGN_BASE, bases.find((base) => base.kind === 'unknown' && base.path !== 'object') ?? ABSENT);
  run.heap.set(type, FIELDS, tuple(declaredIn(child(node, 'body')).map((name) => str(name))));
  const isMetaclass = bases.some((base) => base.kind === 'unknown' && base.path === 'type');
  for (const [name, value] of body.entries)
    if (value.kind === 'function' && (isMetaclass || HIDDEN.test(name))) run.hidden.set(value.node, value);
  if (decorators.length > 0) run.heap.set(type, IS_DECORATED, NONE);
  return tableValue(type);
}

export function define(run: Run, frame: Frame, node: Node, decorators: readonly Node[]): void {
  const { scope, outer = scope, type: owner } = frame;
  const words = decorators.map(({ children: [expression] }) =>
    pathOf(scope, child(expression, 'function') ?? expression).replace(/.*\./, ''),
  );
  const plain: Value =
    node.type === 'function_definition'
      ? { ...defineFunction(run, scope, node), decorators: words, scope: outer }
      : defineClass(run, frame, node, decorators);
  if (plain.kind === 'function') run.functions.set(node, { callable: plain, owner });
  const value = decorators.reduceRight<Value>((inner, decorator) => decorated(run, scope, inner, decorator), plain);
  run.heap.set(scope, (words.includes('setter') ? SETTER : '') + nameOf(node), value);
}
