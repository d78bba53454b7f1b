/** Whether a run was still getting anywhere, judged by the last quarter of its rows. */
import { showValue } from '../catalog/option';
import { showFigure } from './numbers';
import type { Row } from './run';

export interface Trend {
  readonly kind: 'too-short' | 'improving' | 'restoring' | 'stalled';
  /** A sentence with the figures. Empty for a run that is too short to judge. */
  readonly evidence: string;
}

/** Fewer rows than this often look stalled on the way to a solution. */
export const FEWEST_ROWS = 25;
const SHORTEST_TAIL = 3;

const errorOf = (row: Row): number => (row.restoration ? Infinity : Math.max(row.inf_pr, row.inf_du));

export function leastBy(rows: readonly Row[], measure: (row: Row) => number): Row | undefined {
  let least: Row | undefined;
  for (const row of rows) if (measure(row) < (least ? measure(least) : Infinity)) least = row;
  return least;
}

/** By a thousandth or more, and nearly always the same way. */
function objectiveMoves(rows: readonly Row[], first: Row, last: Row): boolean {
  const change = last.objective - first.objective;
  const along = rows.filter((row, i) => (row.objective - (rows[i - 1] ?? row).objective) * change > 0);
  return Math.abs(change) > 1e-3 * Math.abs(first.objective) && along.length >= 0.8 * (rows.length - 1);
}

export function tailOf(rows: readonly Row[]): readonly Row[] {
  return rows.slice(-Math.max(SHORTEST_TAIL, Math.ceil(rows.length / 4)));
}

export function trendOf(rows: readonly Row[]): Trend {
  const tail = tailOf(rows);
  const [first] = tail;
  const last = tail.at(-1);
  const before = leastBy(rows.slice(0, -tail.length), errorOf);
  const best = leastBy(tail, errorOf);
  if (!first || !last || !before) return { kind: 'too-short', evidence: '' };
  const error = 'The larger of inf_pr and inf_du';
  const earlier = `${showFigure(errorOf(before))} at iteration ${before.iter}`;
  if (best && errorOf(best) < errorOf(before) / 2)
    return {
      kind: 'improving',
      evidence: `${error} fell from ${earlier} to ${showFigure(errorOf(best))} at ${best.iter}.`,
    };
  if (rows.length < FEWEST_ROWS) return { kind: 'too-short', evidence: '' };
  const restoring = tail.filter((row) => row.restoration).length;
  if (restoring >= tail.length / 3)
    return {
      kind: 'restoring',
      evidence: `${restoring === tail.length ? 'All' : restoring} of the last ${tail.length} rows are in restoration.`,
    };
  if (restoring === 0 && objectiveMoves(tail, first, last)) {
    const at = ({ objective, iter }: Row): string => `${showValue(objective)} at iteration ${iter}`;
    return {
      kind: 'improving',
      evidence: `The objective was still moving steadily, from ${at(first)} to ${at(last)}.`,
    };
  }
  return { kind: 'stalled', evidence: `${error} was ${earlier}, and the last ${tail.length} rows did not halve that.` };
}
