/** `def` and `class`, with their decorators. */
import { textAt } from '../../../text/source';
import { child, nameOf, type Node } from '../parser';
import { callFunction, defineFunction } from './calls';
import { evaluate } from './expressions';
import { FOREIGN_BASE, lookUp, type Table } from './heap';
import { seemsRelevant } from './loops';
import { ancestorsOf, FIELDS, impliedCall, IS_DECORATED, SETTER } from './objects';
import type { Run } from './run';
import { block, type Frame } from './statements';
import { ABSENT, list, NONE, str, tableValue, type Callable } from './values';

/** Only the script's own decorators that bear on options are applied. Any other is taken to pass calls through. */
function decorated(run: Run, scope: Table, callable: Callable, decorator: Node): Callable {
  const [expression = decorator] = decorator.children;
  const own = lookUp(scope, nameOf(child(expression, 'function') ?? expression));
  const wrap = own?.kind === 'function' && seemsRelevant(own.node) ? evaluate(run, scope, expression) : NONE;
  const result =
    wrap.kind === 'function' ? callFunction(run, wrap, impliedCall(expression, nameOf(wrap.node), [callable])) : NONE;
  return result.kind === 'function' ? { ...result, decorators: callable.decorators } : callable;
}

function declaredIn(body: Node | undefined): string[] {
  return (body?.children ?? []).flatMap(({ children: [first] }) => {
    const type = first?.type === 'assignment' ? child(first, 'type') : undefined;
    return type && !textAt(type).includes('ClassVar') ? nameOf(child(first, 'left')) : [];
  });
}

function defineClass(run: Run, { scope, outer = scope }: Frame, node: Node, isDecorated: boolean): void {
  const bases = (child(node, 'superclasses')?.children ?? []).map((base) => evaluate(run, scope, base));
  const type = run.heap.make('class', ancestorsOf(run, bases, node));
  // The body sees the names around it, and the class those of its bases.
  const body = run.heap.make('class', [outer]);
  block(run, { scope: body, outer, type }, child(node, 'body'));
  for (const [name, value] of body.entries) run.heap.set(type, name, value);
  run.heap.set(type, FOREIGN_BASE, bases.find((base) => base.kind === 'unknown' && base.path !== 'object') ?? ABSENT);
  run.heap.set(type, FIELDS, list(declaredIn(child(node, 'body')).map((name) => str(name))));
  if (isDecorated) run.heap.set(type, IS_DECORATED, NONE);
  run.heap.set(scope, nameOf(node), tableValue(type));
}

export function define(run: Run, frame: Frame, node: Node, decorators: readonly Node[]): void {
  if (node.type !== 'function_definition') {
    defineClass(run, frame, node, decorators.length > 0);
    return;
  }
  const { scope, outer = scope, type: owner } = frame;
  const callable = { ...defineFunction(run, scope, node, decorators.map(textAt).join()), scope: outer };
  run.functions.set(node, { callable, owner });
  const value = decorators.reduceRight((inner, decorator) => decorated(run, scope, inner, decorator), callable);
  run.heap.set(scope, (callable.decorators.includes('.setter') ? SETTER : '') + nameOf(node), value);
}
