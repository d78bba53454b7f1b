/** What code outside the file may do to the script's own functions. */
import { because } from '../../../model/cause';
import { nameOf, type Node } from '../parser';
import { callFunction } from './calls';
import { allowFor, seemsRelevant } from './loops';
import type { Call, Run } from './run';
import type { Callable } from './values';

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
