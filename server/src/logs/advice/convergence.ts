/** Advice about limits, tolerances and where the iterates went. */
import { showValue } from '../../catalog/option';
import { counted, listed } from '../../text/wording';
import { showFigure } from '../numbers';
import { endedInRestoration } from '../run';
import { catalogOf, numberOf } from '../run-options';
import type { StoppingTest, Tolerance } from '../stopping-tests';
import { leastBy } from '../trend';
import type { Adviser } from './advice';

const USUAL_ITERATIONS = 3000;
const HUGE_OBJECTIVE = 1e12;
const TINY_SCALING = 1e-6;

/** Past these, a point is too far from a solution to be called one. The other two figures are bounded by `tol`. */
const LOOSEST: Partial<Record<Tolerance, number>> = { tol: 1e-4, constr_viol_tol: 1e-4 };

export const raiseLimit: Adviser = ({ run, limit, trend }) => {
  if (!limit || trend.kind === 'stalled' || trend.kind === 'restoring') return undefined;
  const { option } = limit;
  const unjudged =
    run.rows.length > 0 ? `${counted(run.iterations ?? 0, 'iteration')} cannot show` : 'A log without rows cannot show';
  const text = trend.evidence
    ? `${trend.evidence} It may only need longer.`
    : `${unjudged} whether the run was converging. It may only need longer.`;
  if (limit.value === undefined) return { text: `${text} Raise ${option}.`, option };
  const least = option.endsWith('_iter') ? USUAL_ITERATIONS : 0;
  return { text, option, value: Math.max(least, limit.value * (least ? 3 : 10)) };
};

export const futileLimit: Adviser = ({ limit, trend }) => {
  if (!limit || (trend.kind !== 'stalled' && trend.kind !== 'restoring')) return undefined;
  const cause =
    trend.kind === 'restoring'
      ? ' Ipopt is struggling to meet the constraints: look at the model and the starting point.'
      : '';
  return { text: `${trend.evidence} Raising ${limit.option} alone is unlikely to help.${cause}` };
};

function passingLimit({ figure }: StoppingTest): number {
  return Number(`1e${Math.ceil(Math.log10(figure))}`);
}

export const loosenTolerance: Adviser = ({ run, status, tests, missed }) => {
  const [first, second] = missed;
  const isNear = missed.every((test) => test.figure <= (LOOSEST[test.option] ?? Number.MAX_VALUE));
  if (!first || !isNear || tests.some(({ met }) => met === undefined) || endedInRestoration(run)) return undefined;
  if (status === 'User_Requested_Stop' || status === 'Diverging_Iterates') return undefined;
  const changes = listed(
    missed.map((test) => `${test.option} ${showValue(passingLimit(test))}`),
    'and',
  );
  const idle = first.option === 'tol' ? '' : ' Raising tol would not help: it was met.';
  const text = `This point would pass with ${changes}.${idle} That is a trade, not a cure: you accept a less accurate answer.`;
  return second ? { text } : { text, option: first.option, value: passingLimit(first) };
};

export const looseAcceptance: Adviser = ({ run, status, options, tests }) => {
  const error = tests[0]?.figure ?? 0;
  const usual = Number(catalogOf(run).get('acceptable_tol')?.default);
  if (status !== 'Solved_To_Acceptable_Level' || error <= usual || endedInRestoration(run)) return undefined;
  const evidence = `An overall error of ${showFigure(error)} was accepted, which the default acceptable_tol would refuse.`;
  return options('acceptable_iter').value === 0
    ? {
        text: `${evidence} The line search failed there. The default would report that as a failure.`,
        option: 'acceptable_tol',
        value: usual,
      }
    : { text: `${evidence} To go on towards tol, switch the early stop off.`, option: 'acceptable_iter', value: 0 };
};

export const infeasibility: Adviser = ({ run, status, feasibleBelow, tests }) => {
  if (status !== 'Infeasible_Problem_Detected') return undefined;
  if (!run.iterations) return { text: 'No option will help: check the bounds and the constraints in the model.' };
  const best = leastBy(run.rows, (row) => row.inf_pr);
  const restart = 'Try another starting point, and look for badly scaled, redundant or non-smooth constraints.';
  if (tests.some(({ option, met }) => option === 'constr_viol_tol' && met))
    return {
      text: `The last point is within constr_viol_tol, so this exit does not show that the model is infeasible. ${restart}`,
    };
  if (best && feasibleBelow !== undefined && best.inf_pr <= feasibleBelow)
    return {
      text: `Iteration ${best.iter} had inf_pr ${showFigure(best.inf_pr)}, so the constraints can be met. ${restart}`,
    };
  const evidence = best ? `The least inf_pr is ${showFigure(best.inf_pr)}, at iteration ${best.iter}. ` : '';
  return {
    text: `${evidence}No option is likely to help: look for constraints or bounds that contradict each other. The verdict is only local, so another starting point may succeed.`,
  };
};

export const divergence: Adviser = ({ run, status, options }) => {
  if (status !== 'Diverging_Iterates') return undefined;
  const option = 'diverging_iterates_tol';
  const [threshold, usual] = [numberOf(options(option)) ?? Infinity, Number(catalogOf(run).get(option)?.default)];
  if (threshold < usual)
    return {
      text: `${option} is only ${showValue(threshold)}, which a bounded problem may pass too. Go back to the default.`,
      option,
      value: usual,
    };
  const objective = run.final.Objective?.unscaled;
  const evidence = objective === undefined ? '' : `The objective reached ${showFigure(objective)}. `;
  return {
    text: `${evidence}If the problem is unbounded, no option will help: look for a missing bound or constraint, or a wrong sign in the objective.`,
  };
};

export const hugeObjective: Adviser = ({ run, missed, options }) => {
  const objective = run.final.Objective?.unscaled ?? 0;
  if (missed.length === 0 || !(Math.abs(objective) >= HUGE_OBJECTIVE) || run.exit?.status === 'Diverging_Iterates')
    return undefined;
  const text = `The objective is ${showFigure(objective)}, so rounding may swamp the tolerances. Rescale it in the model.`;
  if (options('mu_strategy').value !== 'monotone' || run.hessianEntries === 0) return { text };
  return {
    text: `${text} Failing that, the adaptive barrier can get past it.`,
    option: 'mu_strategy',
    value: 'adaptive',
  };
};

export const falseSuccess: Adviser = ({ run, status, options }) => {
  const option = 'obj_scaling_factor';
  const factor = numberOf(options(option)) ?? 1;
  const dual = run.final['Dual infeasibility']?.unscaled ?? 0;
  const isSuspect = Math.abs(factor) <= TINY_SCALING && dual > (numberOf(options('tol')) ?? Infinity) * 1e4;
  if (status !== 'Solve_Succeeded' || !isSuspect) return undefined;
  return {
    text: `${option} ${showValue(factor)} makes tol easy to meet: unscaled, the dual infeasibility is still ${showFigure(dual)}. Confirm the answer without it.`,
    option,
    value: Math.sign(factor),
  };
};
