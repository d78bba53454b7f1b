/** Advice for a model whose functions or derivatives may be wrong. */
import { counted } from '../../text/wording';
import { failedWhileFeasible, type Facts } from '../facts';
import { showFigure } from '../numbers';
import { endedInRestoration, lastFault, messageOf } from '../run';
import type { Adviser } from './advice';

const APPROXIMATE = { option: 'hessian_approximation', value: 'limited-memory' };
const FEWEST_EVALUATION_ERRORS = 3;

function usesExactHessian({ run, options }: Facts): boolean {
  return run.hessianEntries !== 0 && options(APPROXIMATE.option).value !== APPROXIMATE.value;
}

/** A run that went on after a failed step computation has got over it. */
function fatalEmergencies({ run, status }: Facts): number {
  const isFatal = status === 'Restoration_Failed' || status === 'Error_In_Step_Computation';
  return (isFatal && messageOf(run, 'emergency')?.count) || 0;
}

/** A sign that the steps do not do what the derivatives promise. */
function signOfPoorSteps(facts: Facts): string | undefined {
  const { run, status, limit, trend, missed } = facts;
  const dual = run.final['Dual infeasibility']?.scaled ?? 0;
  const emergencies = fatalEmergencies(facts);
  if (failedWhileFeasible(facts))
    return `No step was accepted, though the scaled dual infeasibility is still ${showFigure(dual)}.`;
  if (emergencies) return `The step computation failed ${emergencies === 1 ? 'once' : `${emergencies} times`}.`;
  if (status === 'Restoration_Failed' || status === 'Error_In_Step_Computation') return 'Ipopt found no usable step.';
  const isStuck =
    limit && trend.kind === 'stalled' && (missed.length === 0 || missed.some(({ option }) => option === 'tol'));
  return isStuck ? `The run stalled with a scaled dual infeasibility of ${showFigure(dual)}.` : undefined;
}

export const checkerFindings: Adviser = ({ run }) => {
  const [first, second] = [messageOf(run, 'wrong-first-derivative'), messageOf(run, 'wrong-second-derivative')];
  if (first) {
    const found = `The derivative checker marks ${counted(first.count, 'first derivative')} with *.`;
    return {
      text: `${found} If they are wrong, and not just hard to estimate, no option will help: correct them in the model.`,
    };
  }
  const remedy = 'Correct them, or let Ipopt approximate the Hessian.';
  return (
    second && {
      text: `The derivative checker marks ${counted(second.count, 'second derivative')} with *. ${remedy}`,
      ...APPROXIMATE,
    }
  );
};

export const invalidNumber: Adviser = ({ run, status }) => {
  if (status !== 'Invalid_Number_Detected') return undefined;
  if (messageOf(run, 'invalid-hessian'))
    return {
      text: 'The invalid number is in the Hessian. Correct it, or let Ipopt approximate the Hessian.',
      ...APPROXIMATE,
    };
  const culprit = messageOf(run, 'invalid-constraints')?.parts[0];
  const where = run.rows.length > 1 || run.iterations ? 'at the last point' : 'at the starting point';
  return {
    text: `${culprit ? `The ${culprit}` : 'A function or derivative'} cannot be evaluated ${where}. No option will help: look for a root, logarithm or division there, and change the start or the bounds.`,
  };
};

export const modelFault: Adviser = ({ run }) =>
  lastFault(run)
    ? {
        text: 'The expression that the message names is undefined at that point. No Ipopt option will help: change the start, bound the variable away from there, or rewrite the expression.',
      }
    : undefined;

export const hiddenInvalidNumber: Adviser = (facts) => {
  const { run, status, options } = facts;
  const option = 'check_derivatives_for_naninf';
  if (options(option).value === 'yes') return undefined;
  const row = run.rows.find(
    ({ objective, inf_pr, inf_du, d_norm }) => !Number.isFinite(objective + inf_pr + inf_du + d_norm),
  );
  const remedy = 'This check cures nothing, but stops at the first derivative that is NaN or infinite, and names it.';
  if (row) return { text: `Iteration ${row.iter} shows an invalid number. ${remedy}`, option, value: 'yes' };
  if (status === 'Invalid_Number_Detected')
    return { text: `The log does not say which number was invalid. ${remedy}`, option, value: 'yes' };
  if (fatalEmergencies(facts) === 0) return undefined;
  return {
    text: `The step computation failed, which a NaN in a derivative can cause. ${remedy}`,
    option,
    value: 'yes',
  };
};

export const evaluationErrors: Adviser = ({ run, options }) => {
  const count = messageOf(run, 'evaluation-error')?.count ?? 0;
  if (count < FEWEST_EVALUATION_ERRORS || options('bound_relax_factor').value === 0) return undefined;
  return {
    text: `The model could not be evaluated at ${count} trial points. Ipopt widens the bounds slightly; if the model is undefined just outside one, keep them exact.`,
    option: 'bound_relax_factor',
    value: 0,
  };
};

export const doubtHessian: Adviser = (facts) => {
  const sign = signOfPoorSteps(facts);
  if (!sign || !usesExactHessian(facts)) return undefined;
  return {
    text: `${sign} A wrong Hessian can do that: if a run with an approximate one succeeds, check yours.`,
    ...APPROXIMATE,
  };
};

export const doubtGradients: Adviser = (facts) => {
  const { run, status, trend, limit } = facts;
  const isInfeasible =
    (status === 'Infeasible_Problem_Detected' && run.iterations) ||
    (limit && trend.kind === 'restoring' && endedInRestoration(run));
  const sign = isInfeasible
    ? 'Restoration did not get back to the main problem, which a wrong Jacobian can cause.'
    : signOfPoorSteps(facts);
  if (!sign || messageOf(run, 'derivatives-checked') || facts.options('derivative_test').value !== 'none')
    return undefined;
  return {
    text: `${sign} If you wrote the derivatives yourself, have them checked, on a small case: the check is slow. No option mends a wrong or non-smooth one.`,
    option: 'derivative_test',
    value: 'first-order',
  };
};
