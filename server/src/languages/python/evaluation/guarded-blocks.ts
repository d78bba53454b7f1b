/** `try` and `with`: blocks that may be cut short, and the code that runs however they end. */
import { because, type Cause } from '../../../model/cause';
import { textAt } from '../../../text/source';
import { child, type Node } from '../parser';
import { evaluate, unknownFrom } from './expressions';
import { allowForPart } from './loops';
import { callSpecial, impliedCall } from './objects';
import type { Run, Way } from './run';
import { block, type Frame } from './statements';
import { assign } from './targets';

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
  const words = imports.flatMap((one) => textAt(one).match(/\w+/g) ?? []);
  return imports.length === statements.length || words.some((word) => run.hooks.isHostPackage(word));
}

function allowForFailure(run: Run, cause: Cause, way: Way): void {
  const outer = run.failure;
  allowForPart(run, cause, () =>
    run.withExit(cause, (failure) => {
      run.failure = failure;
      return way();
    }),
  );
  run.failure = outer;
}

export function tryStatement(run: Run, around: Frame, node: Node): boolean {
  const clauses = (type: string): Node[] => node.children.filter((one) => one.type === type);
  const within = (frame: Frame, clause: Node | undefined): boolean =>
    block(
      run,
      frame,
      clause?.children.findLast(({ type }) => type === 'block'),
    );
  const [cause, [last]] = [because.failure(node), clauses('finally_clause')];
  const finish = asCleanup(run, () => within(around, last));
  const frame = last ? { ...around, cleanup: { way: finish, around } } : around;
  const succeed: Way = () => within(frame, node) && within(frame, clauses('else_clause')[0]);
  const handlers = (onlyGuardsImports(run, child(node, 'body')) ? [] : clauses('except_clause')).map((clause) => () => {
    allowForFailure(run, cause, () => within(around, node));
    return within(frame, clause);
  });
  const goesOn = handlers.length > 0 ? run.branch(cause, [succeed, ...handlers]) : succeed();
  return finish() && goesOn;
}

/** Returns what is to run when the block ends. */
function enter(run: Run, { scope }: Frame, item: Node): () => void {
  const value = child(item, 'value') ?? item;
  const [given = value, alias] = value.type === 'as_pattern' ? value.children : [];
  const [manager, target] = [evaluate(run, scope, given), alias?.children[0]];
  const entered = callSpecial(run, manager, '__enter__', impliedCall(given, '__enter__'));
  // A host's objects give themselves.
  const result = entered ?? (manager.kind === 'table' && !manager.table.methods ? unknownFrom(given) : manager);
  if (target) assign(run, scope, target, result, item);
  return () => callSpecial(run, manager, '__exit__', impliedCall(given, '__exit__'));
}

export function withStatement(run: Run, around: Frame, node: Node): boolean {
  const exits = (node.children[0]?.children ?? []).map((item) => enter(run, around, item)).reverse();
  const way = asCleanup(run, () => {
    for (const exit of exits) exit();
    return true;
  });
  const body: Way = () => block(run, { ...around, cleanup: { way, around } }, child(node, 'body'));
  const cause = because.failure(node);
  const cutShort: Way = () => {
    allowForFailure(run, cause, body);
    return true;
  };
  const suppresses = /^(?:contextlib\.)?suppress\(/.test(textAt(node.children[0] ?? node));
  return (suppresses ? run.branch(cause, [body, cutShort]) : body()) && way();
}
