/** A loop is unrolled while that is certain and cheap. The rest of it is summed up in one pass that stands for all. */
import { because, type Cause } from '../../../model/cause';
import { LIMITS } from '../../../text/limits';
import type { Loop } from '../syntax/ast';
import { COLON, indexValue } from '../values/indexing';
import { mergeAll } from '../values/merge';
import { truthOf } from '../values/operators';
import { countOf, isKnown, number, partOf, shapeOf, unknown, type Value } from '../values/value';
import { assignTo } from './assignments';
import { evaluate } from './expressions';
import { loseHandles } from './lost-handles';
import type { LoopExits, Run } from './run';
import { executeBlock } from './statements';
import { Variables } from './variables';
import type { State } from './workspace';

/** From this pass on, a variable that still changes is given up whole, so that summing up ends. */
const PASSES_BEFORE_GIVING_UP = 3;

/** Readies a pass, and says whether there is one. `pass` is undefined for "any later pass". */
type Entrance = (pass: number | undefined) => boolean | undefined;

function entranceOf(run: Run, loop: Loop, cause: Cause): { enter: Entrance; passes: number } {
  if (loop.kind !== 'for') {
    const enter: Entrance = (pass) => {
      if (loop.kind === 'do' && pass === 0) return true;
      const truth = truthOf(evaluate(run, loop.test));
      return truth === undefined || loop.kind === 'while' ? truth : !truth;
    };
    return { enter, passes: 0 };
  }
  const over = evaluate(run, loop.over);
  // Octave can go through a struct's fields.
  if (over.kind === 'struct') run.inspected.add(over);
  const passes = isKnown(over) ? (countOf(over) === 0 ? 0 : shapeOf(over).cols) : Infinity;
  const column = (pass: number): Value =>
    (isKnown(over) ? indexValue(over, [COLON, number(pass + 1)]) : undefined) ?? unknown(cause);
  const anyPart = over.kind === 'unknown' ? { ...partOf(over), cause } : unknown(cause);
  if (passes > LIMITS.candidates) loseHandles(run, over, cause.at);
  const enter: Entrance = (pass) => {
    if (pass !== undefined && pass >= passes) return false;
    if (pass !== undefined && passes === Infinity) return undefined;
    const anyColumn = (): Value =>
      passes <= LIMITS.candidates
        ? mergeAll(
            Array.from({ length: passes }, (_, i) => column(i)),
            cause,
          )
        : anyPart;
    assignTo(run, loop.target, pass === undefined ? anyColumn() : column(pass));
    return pass === undefined ? undefined : true;
  };
  return { enter, passes };
}

/** False when no path reaches the next pass. */
function executePass(run: Run, loop: Loop, exits: LoopExits, cause: Cause): boolean {
  run.charge(1);
  if (executeBlock(run, loop.body)) exits.continues.push({ state: run.workspace.snapshot(), cause: undefined });
  return run.resume(exits.continues.splice(0), cause);
}

function sumUp(run: Run, loop: Loop, enter: Entrance, exits: LoopExits, cause: Cause): void {
  const { workspace, returns } = run.frame;
  const givenUp = new Map<string, Value>();
  const pinned = (state: State): State =>
    givenUp.size === 0
      ? state
      : { ...state, variables: new Variables(new Map([...state.variables.all(), ...givenUp])) };
  let head = workspace.snapshot();
  for (let pass = 0; ; pass++) {
    const forget = run.hooks.checkpoint();
    const counts = [exits.breaks.length, returns.length] as const;
    workspace.restore(head);
    const enters = enter(undefined);
    if (enters !== true) exits.breaks.push({ state: workspace.snapshot(), cause });
    if (enters === false || !executePass(run, loop, exits, cause)) return;
    const next = workspace.merged(head, pinned(workspace.snapshot()), { cause, widen: pass > 0 });
    if (next === head) return;
    if (pass >= PASSES_BEFORE_GIVING_UP) {
      for (const [name, value] of next.variables.all()) {
        if (value === head.variables.get(name)) continue;
        loseHandles(run, value, cause.at);
        givenUp.set(name, unknown(cause));
      }
    }
    head = pinned(next);
    forget();
    [exits.breaks.length, returns.length] = counts;
  }
}

function iterate(run: Run, loop: Loop, exits: LoopExits, cause: Cause, unrollUntil: number): void {
  const { enter, passes } = entranceOf(run, loop, cause);
  for (let pass = 0; ; pass++) {
    // Once an open-ended loop may have been left, each further pass would only be a guess.
    const mayHaveEnded = loop.kind !== 'for' && exits.breaks.length > 0;
    const isCheap = Math.max(pass, passes) <= LIMITS.loopIterations && run.steps < unrollUntil && !mayHaveEnded;
    const isAtEnd = pass === passes;
    const enters = isCheap || isAtEnd ? enter(pass) : undefined;
    if (enters === undefined) {
      sumUp(run, loop, enter, exits, cause);
      return;
    }
    if (!enters) exits.breaks.push({ state: run.workspace.snapshot(), cause: undefined });
    if (!enters || !executePass(run, loop, exits, cause)) return;
  }
}

/** False when no path leaves the loop by its end. */
export function executeLoop(run: Run, loop: Loop): boolean {
  const at = run.locate(loop);
  const cause = because.loop(at);
  const exits: LoopExits = { breaks: [], continues: [] };
  const { loops, returns } = run.frame;
  const outer = run.unrollUntil;
  // Half of all steps are kept back, so that many loops cannot starve the code after them.
  run.unrollUntil ??= Math.min(run.steps + LIMITS.stepsPerUnrolledLoop, LIMITS.evaluationSteps / 2);
  const returnsBefore = returns.length;
  loops.push(exits);
  try {
    iterate(run, loop, exits, cause, run.unrollUntil);
  } finally {
    loops.pop();
    run.unrollUntil = outer;
  }
  const isEndless = loop.kind !== 'for' && exits.breaks.length === 0 && returns.length === returnsBefore;
  if (isEndless) run.limitsHit.push({ at, limit: 'endless-loop' });
  return run.resume(exits.breaks, cause);
}
