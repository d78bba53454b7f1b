/** Calls that only some runs make. They may change the variables of any running code. */
import type { Cause } from '../../../model/cause';
import { doubted } from '../values/merge';
import { ABSENT } from '../values/value';
import { Raised, UNWOUND, type Run } from './run';
import type { State, Workspace } from './workspace';

/** Returns a function that brings back the variables of all running code, and the environment. */
export function checkpointState(run: Run): () => void {
  const states = snapshots(run);
  return () => states.forEach((state, workspace) => workspace.restore(state));
}

/** Runs one of `ways`, and only a run can tell which. Returns the results of those that raise no error. */
export function oneOf<T>(run: Run, cause: Cause, ways: readonly (() => T)[]): T[] {
  const undo = checkpointState(run);
  const { depth } = run;
  const results: T[] = [];
  const ends: Map<Workspace, State>[] = [];
  for (const way of ways) {
    undo();
    try {
      results.push(run.conditionally(cause, way));
      ends.push(snapshots(run));
    } catch (error) {
      if (!(error instanceof Raised)) throw error;
      if (error !== UNWOUND) run.mayFail();
      run.depth = depth;
    }
  }
  const [first, ...others] = ends;
  if (!first) throw UNWOUND;
  for (const [workspace, state] of first)
    workspace.restore(others.reduce((a, end) => workspace.merged(a, end.get(workspace) ?? a, { cause }), state));
  return results;
}

/** Runs code that only some runs reach, and goes on from both outcomes. Undefined if it surely fails. */
export function perhaps<T>(run: Run, cause: Cause, action: () => T): T | undefined {
  return oneOf<T | undefined>(run, cause, [() => undefined, action])[1];
}

/** The same, for code that may run any number of times. */
export function repeatedly(run: Run, cause: Cause, action: () => void): void {
  const before = snapshots(run);
  perhaps(run, cause, action);
  for (const [workspace, { variables }] of before)
    variables.compare(workspace.snapshot().variables, (name, old = ABSENT, value = ABSENT) => {
      if (old !== value) workspace.set(name, doubted(old, value, cause));
    });
}

/** Runs code for its effects on the state alone. */
export function unrecorded(run: Run, action: () => void): void {
  const forget = run.hooks.checkpoint();
  const entered = [...run.entered];
  const missing = run.missingArguments.length;
  run.charge(entered.length / 8);
  action();
  forget();
  run.missingArguments.length = missing;
  run.entered.clear();
  for (const definition of entered) run.entered.add(definition);
}

function snapshots(run: Run): Map<Workspace, State> {
  return new Map(run.frames.map(({ workspace }) => [workspace, workspace.snapshot()]));
}
