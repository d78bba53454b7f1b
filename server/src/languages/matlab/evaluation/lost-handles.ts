/** Handles that have gone where we cannot follow them, such as into a `containers.Map`. Unknown code may call them. */
import { because } from '../../../model/cause';
import { LIMITS } from '../../../text/limits';
import { memoized } from '../../../text/memo';
import { alternatives, isContainer, unknown, type Handle, type List, type Struct, type Value } from '../values/value';
import { checkpointState, repeatedly, unrecorded } from './branches';
import { callHandle } from './calls';
import type { Call } from './hooks';
import type { Run } from './run';

const handlesWithin = memoized((container: Struct | List): readonly Handle[] => {
  const parts = container.kind === 'struct' ? [...container.fields.values()] : container.items;
  return parts.flatMap(handlesIn);
});

export function handlesIn(value: Value): readonly Handle[] {
  return alternatives(value).flatMap((one) => {
    if (isContainer(one)) return handlesWithin(one);
    return one.kind === 'handle' ? one : [];
  });
}

/**
 * Applies what any number of calls of `handle`, with any arguments, may do to the state. Nothing is recorded of them.
 * Returns whether they reach beyond the function's own variables.
 */
function mayCall({ run, at, name }: Call, handle: Handle): boolean {
  // A function's name means the same throughout its file.
  const key = typeof handle.target === 'string' ? `${handle.program.source.path} ${handle.target}` : handle;
  if (run.tried.has(handle.target) || run.harmless.get(key) === run.fileSystem.environment) return false;
  const cause = because.sideEffect(at, name);
  if (run.tried.size > LIMITS.callDepth) {
    run.workspace.takeGlobalsFrom();
    run.fileSystem.mayChangeAll(cause);
    return true;
  }
  const { reaches } = run;
  const { environment } = run.fileSystem;
  let after = environment;
  const args = [{ value: unknown(cause), spread: true }];
  run.tried.add(handle.target);
  try {
    unrecorded(run, () =>
      repeatedly(run, cause, () => {
        try {
          callHandle(handle, { run, at, name, args, nargout: 0 });
        } finally {
          after = run.fileSystem.environment;
        }
      }),
    );
  } finally {
    run.tried.delete(handle.target);
  }
  const hasEffects = after !== environment || run.reaches !== reaches;
  // Within another trial, the calls of that function were left out.
  if (!hasEffects && run.tried.size === 0) run.harmless.set(key, environment);
  return hasEffects;
}

/** Code that we cannot follow is given `value`. It may call the handles in it now, or keep them. */
export function handOver(call: Call, value: Value): void {
  for (const handle of handlesIn(value)) if (mayCall(call, handle)) call.run.lostHandles.set(handle.target, handle);
}

/** The handles in `value` have become part of an unknown value. None is called yet. */
export function loseHandles(run: Run, value: Value, at: Call['at']): void {
  if (handlesIn(value).length === 0) return;
  const undo = checkpointState(run);
  handOver({ run, at, name: 'a function handle', args: [], nargout: 0 }, value);
  undo();
}

/** For a call of an unknown value, or one that is given such a value. */
export function mayCallLostHandles(call: Call): void {
  for (const handle of [...call.run.lostHandles.values()]) mayCall(call, handle);
}
