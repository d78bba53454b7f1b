/** `try` and `with`: blocks that may be cut short, and the code that runs however they end. */
import { because, type Cause } from '../../../model/cause';
import { textAt } from '../../../text/source';
import { child, nodesIn, type Node } from '../parser';
import { pathOf } from './calls';
import { evaluate, unknownFrom } from './expressions';
import { lookUp } from './heap';
import { callSpecial, impliedCall } from './objects';
import type { Run, Way } from './run';
import { partsOf } from './sharing';
import { block, type Frame } from './statements';
import { assign } from './targets';
import { allowOnce, partly } from './trials';
import { mayRunCodeIn } from './unseen-code';
import { candidatesOf, type Value } from './values';

/** Takes a `return`, `break` or `continue` to its exit, through the cleanups in between. */
export function jump(run: Run, frame: Frame, to: 'result' | 'loop' | 'pass'): false {
  const exit = frame[to];
  for (let due = frame.cleanup; exit && due?.around[to] === exit; due = due.around.cleanup)
    if (!due.way()) return false;
  return run.leave(exit);
}

function asCleanup(run: Run, way: Way): Way {
  return () => {
    const before = run.isCleaningUp;
    run.isCleaningUp = true;
    const goesOn = way();
    run.isCleaningUp = before;
    return goesOn;
  };
}

/** A script whose solver cannot be imported has no options to speak of. */
function onlyGuardsImports(run: Run, body: Node | undefined): boolean {
  const statements = body?.children ?? [];
  const imports = statements.filter(({ type }) => type.startsWith('import_'));
  const names = imports.flatMap(nodesIn).filter(({ type, field }) => type === 'identifier' && field !== 'alias');
  return imports.length === statements.length || names.some((name) => run.hooks.isHostPackage(textAt(name)));
}

function allowForFailure(run: Run, cause: Cause, way: Way): void {
  const outer = run.failure;
  const guarded: Way = () =>
    run.withExit(cause, (failure) => {
      run.failure = failure;
      return way();
    });
  allowOnce(run, cause, partly(run, cause, guarded));
  run.failure = outer;
}

/** While an outer `try` is on trial, a failure gets there through the cleanup. */
function mayFailThrough(run: Run, cause: Cause, body: Way, cleanup: Way): void {
  if (!run.failure) return;
  run.attempt(() => {
    allowForFailure(run, cause, body);
    return cleanup() && run.leave(run.failure);
  });
}

export function tryStatement(run: Run, around: Frame, node: Node): boolean {
  const clauses = (type: string): Node[] => node.children.filter((one) => one.type === type);
  const within = (frame: Frame, clause: Node | undefined): boolean =>
    block(
      run,
      frame,
      clause?.children.findLast(({ type }) => type === 'block'),
    );
  const cause = because.failure(node);
  const [last] = clauses('finally_clause');
  const finish = asCleanup(run, () => within(around, last));
  const frame = last ? { ...around, cleanup: { way: finish, around } } : around;
  const succeed: Way = () => within(frame, node) && within(frame, clauses('else_clause')[0]);
  const handlers = (onlyGuardsImports(run, child(node, 'body')) ? [] : clauses('except_clause')).map((clause) => () => {
    allowForFailure(run, cause, () => within(around, node));
    return within(frame, clause);
  });
  const guarded: Way = () => (handlers.length > 0 ? run.branch(cause, [succeed, ...handlers]) : succeed());
  if (last) mayFailThrough(run, cause, guarded, finish);
  const goesOn = guarded();
  return finish() && goesOn;
}

interface Manager {
  readonly exit: () => void;
  /** Whether the script's own code runs at the end of the block. */
  readonly isOwn: boolean;
  readonly maySuppress: boolean;
}

/** Whether an `__exit__` returns something, or a generator catches something. */
function maySuppressIn(code: Value): boolean {
  const nodes = code.kind === 'function' ? nodesIn(code.node) : [];
  return nodes.some(({ type, children: [first] }) =>
    code.kind === 'function' && code.resume
      ? type === 'except_clause'
      : type === 'return_statement' && first && first.type !== 'false' && first.type !== 'none',
  );
}

function enter(run: Run, { scope }: Frame, item: Node): Manager {
  const value = child(item, 'value') ?? item;
  const [given = value, alias] = value.type === 'as_pattern' ? value.children : [];
  const manager = evaluate(run, scope, given);
  const target = alias?.children[0];
  const entered = callSpecial(run, manager, '__enter__', impliedCall(given, '__enter__'));
  // A host's objects give themselves.
  const result = entered ?? (manager.kind === 'table' && !manager.table.methods ? unknownFrom(given) : manager);
  if (target) assign(run, scope, target, result, item);
  const own = candidatesOf(manager)
    .flatMap((one) => (one.kind === 'table' ? (lookUp(one.table, '__exit__') ?? []) : partsOf(one)))
    .filter(({ kind }) => kind === 'function');
  return {
    exit() {
      const call = impliedCall(given, '__exit__');
      if (manager.kind === 'table') manager.table.methods?.get('__exit__')?.(call);
      if (!callSpecial(run, manager, '__exit__', call)) mayRunCodeIn(run, own, because.expression(given));
    },
    isOwn: own.length > 0,
    maySuppress: own.some(maySuppressIn) || /(?:suppress|[rR]aises\w*)$/.test(pathOf(scope, child(given, 'function'))),
  };
}

export function withStatement(run: Run, around: Frame, node: Node): boolean {
  const managers = (node.children[0]?.children ?? []).map((item) => enter(run, around, item)).reverse();
  const way = asCleanup(run, () => {
    for (const { exit } of managers) exit();
    return true;
  });
  const body: Way = () => block(run, { ...around, cleanup: { way, around } }, child(node, 'body'));
  const cause = because.failure(node);
  const cutShort: Way = () => {
    allowForFailure(run, cause, body);
    return true;
  };
  if (managers.some(({ isOwn }) => isOwn)) mayFailThrough(run, cause, body, way);
  return (managers.some(({ maySuppress }) => maySuppress) ? run.branch(cause, [body, cutShort]) : body()) && way();
}
