/** Advice for a model whose functions or derivatives may be wrong. */
import { counted } from '../../text/wording';
import { failedWhileFeasible, type Facts } from '../facts';
import { showFigure } from '../numbers';
import { endedInRestoration, lastFault, messageOf } from '../run';
import { cure, diagnosis, repair, type Adviser } from './advice';
import { usesExactHessian } from './cures';

const APPROXIMATE = { hessian_approximation: 'limited-memory' };
const CHECK_NUMBERS = { check_derivatives_for_naninf: 'yes' };
const CHECK_STOPS =
  'This check cures nothing, but stops at the first derivative that is NaN or infinite, and names it.';
const FEWEST_EVALUATION_ERRORS = 3;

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

export function hasWrongGradients({ run, hostDifferentiates }: Facts): boolean {
  return !hostDifferentiates && messageOf(run, 'wrong-first-derivative') !== undefined;
}

export const checkerFindings: Adviser = (facts) => {
  const first = messageOf(facts.run, 'wrong-first-derivative');
  const marks = first ?? messageOf(facts.run, 'wrong-second-derivative');
  if (!marks) return undefined;
  const found = `The derivative checker marks ${counted(marks.count, first ? 'first derivative' : 'second derivative')} with *.`;
  if (facts.hostDifferentiates)
    return diagnosis(
      `${found} Your program computes them itself, so look for a kink or a steep function near the start.`,
    );
  if (!first) return repair(`${found} Correct them, or let Ipopt approximate the Hessian.`, APPROXIMATE);
  return diagnosis(
    `${found} If they are wrong, and not just hard to estimate, no option will help: correct them in the model.`,
  );
};

export const invalidNumber: Adviser = ({ run, status }) => {
  if (status !== 'Invalid_Number_Detected') return undefined;
  if (messageOf(run, 'invalid-hessian'))
    return repair(
      'The invalid number is in the Hessian. Correct it, or let Ipopt approximate the Hessian.',
      APPROXIMATE,
    );
  const culprit = messageOf(run, 'invalid-constraints')?.parts[0];
  const where = run.rows.length > 1 || run.iterations ? 'at the last point' : 'at the starting point';
  return diagnosis(
    `${culprit ? `The ${culprit}` : 'A function or derivative'} cannot be evaluated ${where}. No option will help: look for a root, logarithm or division there, and change the start or the bounds.`,
  );
};

export const modelFault: Adviser = ({ run }) => {
  if (!lastFault(run)) return undefined;
  return diagnosis(
    'The expression that the message names is undefined at that point. No Ipopt option will help: change the start, bound the variable away from there, or rewrite the expression.',
  );
};

export const invalidRow: Adviser = ({ run }) => {
  const row = run.rows.find(
    ({ objective, inf_pr, inf_du, d_norm }) => !Number.isFinite(objective + inf_pr + inf_du + d_norm),
  );
  return row && diagnosis(`Iteration ${row.iter} shows an invalid number. ${CHECK_STOPS}`, CHECK_NUMBERS);
};

export const hiddenInvalidNumber: Adviser = (facts) => {
  if (facts.status === 'Invalid_Number_Detected')
    return diagnosis(`The log does not say which number was invalid. ${CHECK_STOPS}`, CHECK_NUMBERS);
  if (fatalEmergencies(facts) === 0) return undefined;
  return diagnosis(`The step computation failed, which a NaN in a derivative can cause. ${CHECK_STOPS}`, CHECK_NUMBERS);
};

export const evaluationErrors: Adviser = ({ run }) => {
  const count = messageOf(run, 'evaluation-error')?.count ?? 0;
  if (count < FEWEST_EVALUATION_ERRORS || run.bounded === 0) return undefined;
  return cure(
    `The model could not be evaluated at ${count} trial points. Ipopt widens the bounds slightly; if the model is undefined just outside one, keep them exact. That leaves less room where the constraints pin a variable to one.`,
    { bound_relax_factor: 0 },
  );
};

/** The recorded runs have right derivatives, so the record underrates this. */
export const doubtHessian: Adviser = (facts) => {
  const sign = signOfPoorSteps(facts);
  if (!sign || facts.hostDifferentiates || !usesExactHessian(facts)) return undefined;
  const text = `${sign} A wrong Hessian can do that: if a run with an approximate one succeeds, check yours. It needs more iterations, and is less accurate.`;
  return { ...cure(text, APPROXIMATE), isAlwaysShown: true };
};

export const doubtHessianFirst: Adviser = (facts) =>
  failedWhileFeasible(facts) || fatalEmergencies(facts) > 0 ? doubtHessian(facts) : undefined;

export const doubtGradients: Adviser = (facts) => {
  const { run, status, trend, limit } = facts;
  const isInfeasible =
    (status === 'Infeasible_Problem_Detected' && run.iterations) ||
    (limit && trend.kind === 'restoring' && endedInRestoration(run));
  const sign = isInfeasible
    ? 'Restoration did not get back to the main problem, which a wrong Jacobian can cause.'
    : signOfPoorSteps(facts);
  if (!sign || facts.hostDifferentiates || messageOf(run, 'derivatives-checked')) return undefined;
  if (facts.options('derivative_test').value !== 'none') return undefined;
  return diagnosis(
    `${sign} If you wrote the derivatives yourself, have them checked, on a small case: the check is slow. No option mends a wrong or non-smooth one.`,
    { derivative_test: 'first-order' },
  );
};
