/** Compares a run with the one before it. */
import { showValue } from '../catalog/option';
import { counted } from '../text/wording';
import type { Status } from './exits';
import { hasSucceeded, type Facts } from './facts';
import { outcomeOf } from './verdict';

/** What is kept of a run once its log is overwritten. It survives JSON. */
export interface Result {
  readonly status: Status | undefined;
  readonly outcome: string;
  readonly iterations: number | undefined;
  /** The numbers of variables and constraints. */
  readonly size: string | undefined;
  /** Only of a point that meets the constraints, since any other can have a deceptively good one. */
  readonly objective: number | undefined;
  readonly isMaximised: boolean;
}

interface Comparison {
  readonly summary: string;
  readonly solved: boolean;
  /** A success, though the run before had reached a feasible point with a better objective. */
  readonly worse: boolean;
}

const RELATIVE_GAP = 1e-3;
/** Below this, two objectives may differ by no more than the tolerances allow. */
const LEAST_GAP = 1e-6;

export function resultOf(facts: Facts): Result {
  const { run, status, tests, catalog } = facts;
  const { scaled = NaN, unscaled = NaN } = run.final.Objective ?? {};
  const isFeasible = tests.some(
    ({ option, met, figure }) =>
      option === 'constr_viol_tol' && (met ?? figure <= Number(catalog.get(option)?.default)),
  );
  return {
    status,
    outcome: outcomeOf(facts),
    iterations: run.iterations,
    size: run.variables === undefined ? undefined : [run.variables, run.equalities, run.inequalities].join(),
    objective: isFeasible && Number.isFinite(unscaled) ? unscaled : undefined,
    isMaximised: scaled * unscaled < 0,
  };
}

export function isOtherProblem(before: Result, now: Result): boolean {
  return before.size !== undefined && now.size !== undefined && before.size !== now.size;
}

export function isWorse(before: Result, now: Result): boolean {
  if (before.objective === undefined || now.objective === undefined || isOtherProblem(before, now)) return false;
  const loss = (now.objective - before.objective) * (now.isMaximised || before.isMaximised ? -1 : 1);
  return loss > Math.max(LEAST_GAP, RELATIVE_GAP * Math.abs(before.objective));
}

function headlineOf(before: Result, now: Result): string {
  if (!now.status) return 'No result yet';
  if (hasSucceeded(now)) return hasSucceeded(before) ? 'Solved again' : 'Solved now';
  return hasSucceeded(before) ? 'No longer solved' : 'Still not solved';
}

/** `best` is the best of the earlier runs, where there were several. */
export function compare(before: Result, now: Result, best = before): Comparison {
  const solved = hasSucceeded(now);
  const worse = solved && isWorse(best, now);
  const objectives = (other: Result): string =>
    `${showValue(now.objective ?? '')} against ${showValue(other.objective ?? '')}`;
  let summary = headlineOf(before, now);
  if (now.iterations !== undefined) summary += `, after ${counted(now.iterations, 'iteration')}`;
  if (worse)
    summary += `, but at a worse objective: ${objectives(best)} at an earlier feasible point. It may be a poorer local solution`;
  else if (isOtherProblem(before, now)) summary += '. The two problems differ in size';
  else if (solved && now.objective !== undefined && before.objective !== undefined)
    summary += `. The objective is ${objectives(before)}`;
  return { summary: `${summary}. The run before: ${before.outcome}`, solved, worse };
}
