/** Advice about limits, tolerances and where the iterates went. */
import { showValue } from '../../catalog/option';
import { counted } from '../../text/wording';
import { isTooTight, type Facts } from '../facts';
import { showFigure } from '../numbers';
import { endedInRestoration } from '../run';
import { numberOf } from '../run-options';
import type { Tolerance } from '../stopping-tests';
import { leastBy } from '../trend';
import { cure, diagnosis, repair, settingOf, trade, type Adviser } from './advice';
import { usesExactHessian } from './cures';
import { RECORD } from './record';

const USUAL_ITERATIONS = 3000;
const HUGE_OBJECTIVE = 1e12;
const TINY_SCALING = 1e-6;

/** Past these, a point is too far from a solution to be called one. The other two figures are bounded by `tol`. */
const LOOSEST: Partial<Record<Tolerance, number>> = { tol: 1e-4, constr_viol_tol: 1e-4 };

/** A limit of the user's own, which may have come before the run had a fair chance. */
function hasLowLimit({ limit }: Facts): boolean {
  return limit !== undefined && (!limit.option.endsWith('_iter') || (limit.value ?? 0) < USUAL_ITERATIONS);
}

function isFutile(facts: Facts): boolean {
  return facts.trend.kind === 'restoring' || (facts.trend.kind === 'stalled' && !hasLowLimit(facts));
}

export const raiseLimit: Adviser = (facts) => {
  const { run, limit, trend } = facts;
  if (!limit || isFutile(facts)) return undefined;
  const { option, value } = limit;
  const rows = run.rows.length > 0 ? counted(run.iterations ?? 0, 'iteration') : 'A log without rows';
  const evidence = trend.evidence || `${rows} cannot show whether the run was converging.`;
  const hope = trend.kind === 'stalled' ? 'But the limit is low, and a stall can pass.' : 'It may only need longer.';
  const text = `${evidence} ${hope} That costs only time.`;
  if (value === undefined) return { ...cure(`${text} Raise ${option}.`), option, isAlwaysShown: true };
  const raised = option.endsWith('_iter') ? Math.max(USUAL_ITERATIONS, value * 3) : value * 10;
  return { ...repair(text, { [option]: raised }), isAlwaysShown: true };
};

export const raiseLowLimit: Adviser = (facts) =>
  hasLowLimit(facts) && facts.trend.kind !== 'stalled' ? raiseLimit(facts) : undefined;

export const futileLimit: Adviser = (facts) => {
  const { limit, trend } = facts;
  if (!limit || !isFutile(facts)) return undefined;
  const cause = ' Ipopt is struggling to meet the constraints: look at the model and the starting point.';
  return diagnosis(
    `${trend.evidence} Raising ${limit.option} alone is unlikely to help.${trend.kind === 'restoring' ? cause : ''}`,
  );
};

export const loosenTolerance: Adviser = (facts) => {
  const { run, status, tests, missed } = facts;
  const isNear = missed.every((test) => test.figure <= (LOOSEST[test.option] ?? Number.MAX_VALUE));
  if (!missed[0] || !isNear || tests.some(({ met }) => met === undefined) || endedInRestoration(run)) return undefined;
  if (status === 'User_Requested_Stop' || status === 'Diverging_Iterates') return undefined;
  const changes = missed.map(({ option, figure }) => ({ option, value: Number(`1e${Math.ceil(Math.log10(figure))}`) }));
  const idle = missed[0].option === 'tol' ? '' : ' Raising tol would not help: it was met.';
  const cost = isTooTight(facts)
    ? 'you asked for more than the default, and get less'
    : 'you accept a less accurate answer';
  return {
    ...trade(`This point would pass with ${settingOf({ changes })}.${idle} That is a trade, not a cure: ${cost}.`),
    changes,
  };
};

/** Where the user's acceptable_tol let through what the default would not. */
export const looseAcceptance: Adviser = ({ run, status, catalog, options, tests }) => {
  const error = tests[0]?.figure ?? 0;
  const usual = Number(catalog.get('acceptable_tol')?.default);
  if (status !== 'Solved_To_Acceptable_Level' || error <= usual || endedInRestoration(run)) return undefined;
  const evidence = `An overall error of ${showFigure(error)} was accepted, which the default acceptable_tol would refuse.`;
  if (options('acceptable_iter').value !== 0)
    return cure(`${evidence} Without the early stop it goes on towards tol, for more iterations.`, {
      acceptable_iter: 0,
    });
  return diagnosis(`${evidence} The line search failed there. The default would report that as a failure.`, {
    acceptable_tol: usual,
  });
};

export const infeasibility: Adviser = ({ run, status, feasibleBelow, tests }) => {
  if (status !== 'Infeasible_Problem_Detected') return undefined;
  if (!run.iterations) return diagnosis('No option will help: check the bounds and the constraints in the model.');
  const best = leastBy(run.rows, (row) => row.inf_pr);
  const { rescued = 0, runs = 0 } = RECORD.infeasible ?? {};
  const odds = `Some change of options solved ${rescued} of ${runs} test runs that ended so.`;
  const restart = `Try another starting point, and look for badly scaled, redundant or non-smooth constraints. ${odds}`;
  if (tests.some(({ option, met }) => option === 'constr_viol_tol' && met))
    return diagnosis(
      `The last point is within constr_viol_tol, so this exit does not show that the model is infeasible. ${restart}`,
    );
  if (best && feasibleBelow !== undefined && best.inf_pr <= feasibleBelow)
    return diagnosis(
      `Iteration ${best.iter} had inf_pr ${showFigure(best.inf_pr)}, so the constraints can be met. ${restart}`,
    );
  const evidence = best ? `The least inf_pr is ${showFigure(best.inf_pr)}, at iteration ${best.iter}. ` : '';
  return diagnosis(
    `${evidence}Look for constraints or bounds that contradict each other. The verdict is only local, so another starting point may succeed. ${odds}`,
  );
};

export const lowThreshold: Adviser = ({ status, catalog, options }) => {
  const option = 'diverging_iterates_tol';
  const threshold = numberOf(options(option)) ?? Infinity;
  const usual = Number(catalog.get(option)?.default);
  if (status !== 'Diverging_Iterates' || threshold >= usual) return undefined;
  return repair(
    `${option} is only ${showValue(threshold)}, which a bounded problem may pass too. Go back to the default.`,
    {
      [option]: usual,
    },
  );
};

export const divergence: Adviser = (facts) => {
  const objective = facts.run.final.Objective;
  // Ipopt minimises the scaled objective. Where that did not fall, the steps went astray instead.
  if (facts.status !== 'Diverging_Iterates' || lowThreshold(facts) || (objective && objective.scaled > 0))
    return undefined;
  const evidence = objective ? `The objective reached ${showFigure(objective.unscaled)}. ` : '';
  return diagnosis(
    `${evidence}If the problem is unbounded, no option will help: look for a missing bound or constraint, or a wrong sign in the objective.`,
  );
};

/** Huge from the start, and not merely after the iterates ran away. */
export const hugeObjective: Adviser = (facts) => {
  const { run, missed, options } = facts;
  const objective = run.final.Objective?.unscaled ?? 0;
  const least = Math.min(Math.abs(objective), Math.abs(run.rows[0]?.objective ?? objective));
  if (missed.length === 0 || !(least >= HUGE_OBJECTIVE) || facts.status === 'Diverging_Iterates') return undefined;
  const text = `The objective is ${showFigure(objective)}, so rounding may swamp the tolerances. Rescale it in the model.`;
  if (options('mu_strategy').value !== 'monotone' || !usesExactHessian(facts)) return cure(text);
  return cure(`${text} Failing that, the adaptive barrier can get past it, though it is less cautious.`, {
    mu_strategy: 'adaptive',
  });
};

export const falseSuccess: Adviser = ({ run, status, options }) => {
  const option = 'obj_scaling_factor';
  const factor = numberOf(options(option)) ?? 1;
  const dual = run.final['Dual infeasibility']?.unscaled ?? 0;
  const isSuspect = Math.abs(factor) <= TINY_SCALING && dual > (numberOf(options('tol')) ?? Infinity) * 1e4;
  if (status !== 'Solve_Succeeded' || !isSuspect) return undefined;
  return diagnosis(
    `${option} ${showValue(factor)} makes tol easy to meet: unscaled, the dual infeasibility is still ${showFigure(dual)}. Confirm the answer without it.`,
    { [option]: Math.sign(factor) },
  );
};
