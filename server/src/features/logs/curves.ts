/** A run's rows as the plot needs them. */
import { showValue } from '../../catalog/option';
import type { Facts } from '../../logs/facts';
import { showFigure } from '../../logs/numbers';
import type { Row } from '../../logs/run';
import { counted } from '../../text/wording';
import type { Curves } from './views';

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** Four decimals keep the three digits that were printed, and the message small. */
const logarithm = (value: number): number | null => finite(Math.round(Math.log10(value) * 1e4) / 1e4);

function phasesOf(rows: readonly Row[]): [number, number][] {
  const phases: [number, number][] = [];
  for (const [i, { iter, restoration }] of rows.entries()) {
    const current = rows[i - 1]?.restoration ? phases.at(-1) : undefined;
    if (restoration && current) current[1] = iter;
    else if (restoration) phases.push([iter, iter]);
  }
  return phases;
}

function describeCourse(rows: readonly Row[], phases: number): string {
  const first = rows[0];
  const last = rows.at(-1);
  if (!first || !last) return '';
  const course = (figure: (row: Row) => string): string => `from ${figure(first)} to ${figure(last)}`;
  return [
    `Over iterations ${first.iter} to ${last.iter}, inf_pr went ${course((row) => showFigure(row.inf_pr))},`,
    `inf_du ${course((row) => showFigure(row.inf_du))}, mu ${course((row) => showFigure(10 ** row.lg_mu))}`,
    `and the objective ${course((row) => showValue(row.objective))}.`,
    ...(phases > 0 ? [`Restoration is shaded: ${counted(phases, 'phase')}.`] : []),
    ...(rows.some(({ inf_pr, inf_du }) => inf_pr === 0 || inf_du === 0) ? ['A zero leaves a gap.'] : []),
  ].join(' ');
}

export function curvesOf({ run, feasibleBelow, options }: Facts): Curves {
  // Where a number comes twice, the later row counts.
  const rows = run.rows.filter(({ iter }, i) => iter < (run.rows[i + 1]?.iter ?? Infinity));
  const restoration = phasesOf(rows);
  const log10 = logarithm(feasibleBelow ?? NaN);
  const doubt = options('constr_viol_tol').source === 'log' ? '' : ' (assumed)';
  return {
    line: rows.map((row) => row.line),
    iter: rows.map((row) => row.iter),
    objective: rows.map((row) => finite(row.objective)),
    inf_pr: rows.map((row) => logarithm(row.inf_pr)),
    inf_du: rows.map((row) => logarithm(row.inf_du)),
    mu: rows.map((row) => finite(row.lg_mu)),
    restoration,
    tolerance:
      log10 === null ? undefined : { log10, label: `constr_viol_tol ${showValue(feasibleBelow ?? '')}${doubt}` },
    description: describeCourse(rows, restoration.length),
  };
}
