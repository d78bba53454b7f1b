/** What code outside the file may do to the script's own functions and variables. */
import { because, type Cause } from '../../../model/cause';
import { nameOf, type Node } from '../parser';
import { callFunction } from './calls';
import { share } from './dicts';
import type { Table } from './heap';
import { allowFor, seemsRelevant } from './loops';
import type { Call, Run } from './run';
import { candidatesOf, either, unknown, type Callable } from './values';

/** With arguments that only the caller knows. */
export function unseenCall(node: Node): Call {
  const rest = because.caller(node, 'its keywords');
  return {
    name: nameOf(node),
    at: node,
    node,
    args: [],
    argNodes: [],
    moreArgs: rest,
    keywords: { entries: new Map(), rest },
  };
}

/** For a function that is handed on, as in `Thread(target=tighten)`. */
export function mayCallBack(run: Run, callable: Callable, { at, name }: Call): void {
  if (!seemsRelevant(callable.node) || run.callStack.includes(callable.node)) return;
  const entered = new Map(run.timesEntered);
  run.charge(at, entered.size / 8);
  allowFor(run, because.sideEffect(at, name), () => {
    callFunction(run, callable, unseenCall(callable.node));
    return true;
  });
  // The trial records no solve, so the functions in it are still to be read.
  for (const node of run.timesEntered.keys()) if (!entered.has(node)) run.timesEntered.delete(node);
}

/** For code that runs among the script's variables: `exec(text)`, `from settings import *` or `%run`. */
export function mayReplaceVariables(run: Run, scope: Table, cause: Cause): void {
  for (const [name, value] of [...scope.entries]) {
    run.charge(cause.at);
    const isPlain = candidatesOf(value).every(({ kind }) => ['int', 'float', 'bool', 'str', 'none'].includes(kind));
    if (!isPlain) share(run, value, cause);
    // The names that Python and the reader keep for themselves stay.
    else if (/^[^_\0]/.test(name)) run.heap.set(scope, name, either([value, unknown(cause)], cause));
  }
}
