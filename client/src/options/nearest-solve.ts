import type { SolveView } from '../../../server/src/features/views';

/** Both count from 1. */
type Cursor = Pick<SolveView, 'cell' | 'line'>;

/** The solve that the cursor leads up to. A call that only builds options is usually a step on the way to one. */
export function nearestSolve(solves: readonly SolveView[], cursor: Cursor): number {
  const ahead = ({ cell = 0, line }: Cursor): number => cell - (cursor.cell ?? 0) || line - cursor.line;
  const isWanted = solves.map((solve) => ahead(solve) === 0 || solve.kind !== 'preview');
  const next = solves.findIndex((solve, i) => isWanted[i] && ahead(solve) >= 0);
  return next >= 0 ? next : Math.max(0, isWanted.lastIndexOf(true));
}
