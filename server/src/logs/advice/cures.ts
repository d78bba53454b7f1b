/** Changes that send a run along another path. Each says why it fits, then what it costs. The record orders them. */
import { defaultInEffect } from '../../catalog/interactions/option-set';
import type { Facts } from '../facts';
import { showFigure } from '../numbers';
import { endedInRestoration, type Row, type Run } from '../run';
import { numberOf } from '../run-options';
import { tailOf } from '../trend';
import { optionSetOf } from './admissible';
import { cure, type Adviser } from './advice';

const LONG_HISTORY = 50;

/** "12 of the last 20 steps", if a fifth or more of them pass the test. */
function manySteps({ rows }: Run, test: (row: Row) => boolean): string | undefined {
  const tail = tailOf(rows);
  const count = tail.filter(test).length;
  return count > 1 && count >= tail.length / 5 ? `${count} of the last ${tail.length} steps` : undefined;
}

/** Where the log leaves out the sizes, these two say yes. */
const hasBarrier = ({ run }: Facts): boolean => run.bounded !== 0 || run.inequalities !== 0;
const hasConstraints = ({ run }: Facts): boolean => run.equalities !== 0 || run.inequalities !== 0;

export function usesExactHessian({ run, options }: Facts): boolean {
  if (run.hessianEntries !== undefined) return run.hessianEntries > 0;
  return options('hessian_approximation').value === 'exact';
}

const longerHistory: Adviser = (facts) => {
  const history = numberOf(facts.options('limited_memory_max_history')) ?? 0;
  if (usesExactHessian(facts) || history >= LONG_HISTORY) return undefined;
  return cure(
    `The Hessian is only approximated, from the last ${history || 'few'} steps. A longer history catches more of the curvature. Each iteration then takes more time and memory; an exact Hessian is better still.`,
    { limited_memory_max_history: LONG_HISTORY },
  );
};

/** Not where the error stood still, or where Ipopt fell back on an earlier point. */
const goOn: Adviser = ({ run, status, tests: [overall] }) => {
  const errors = run.rows.slice(-15).map(({ inf_pr, inf_du }) => Math.max(inf_pr, inf_du));
  const last = errors.at(-1);
  if (status !== 'Solved_To_Acceptable_Level' || !overall) return undefined;
  if (last !== undefined && (last > 10 * overall.figure || last > Math.max(...errors) / 2)) return undefined;
  return cure(
    `Ipopt stopped early, at an error of ${showFigure(overall.figure)}. Without that stop it goes on along the same path, for more iterations.`,
    { acceptable_iter: 0 },
  );
};

const scaleDown: Adviser = ({ run, options }) => {
  const [first] = run.rows;
  const size = first?.iter === 0 ? Math.max(first.inf_pr, first.inf_du) : Infinity;
  if (size <= 1 || (numberOf(options('nlp_scaling_max_gradient')) ?? Infinity) <= 1) return undefined;
  const start = Number.isFinite(size) ? `The first row's residuals reach ${showFigure(size)}. ` : '';
  return cure(
    `${start}This scales steep functions down further. It is partly a trade, as it also makes tol up to 100 times easier to meet.`,
    { nlp_scaling_max_gradient: 1 },
  );
};

const fullSteps: Adviser = ({ run }) => {
  const steps = manySteps(run, ({ ls }) => ls > 1);
  if (!steps || endedInRestoration(run)) return undefined;
  return cure(
    `The line search shortened ${steps}. Full steps can get through, but unguarded they may diverge or end at a worse objective: compare it.`,
    { accept_every_trial_step: 'yes' },
  );
};

const curvatureTest: Adviser = (facts) => {
  const steps = manySteps(facts.run, ({ lg_rg }) => lg_rg !== null);
  if (!steps || !usesExactHessian(facts)) return undefined;
  return cure(
    `The Hessian was regularised in ${steps}, which damps them. A curvature test does that less often, but may stop at a saddle point.`,
    { neg_curv_test_tol: 1e-11 },
  );
};

const approximateHessian: Adviser = (facts) => {
  if (!usesExactHessian(facts)) return undefined;
  const doubt = facts.hostDifferentiates ? '' : ' If it succeeds, check your Hessian.';
  return cure(
    `The steps from the exact Hessian did not get there. An approximate one is never indefinite, but needs more iterations and is less accurate.${doubt}`,
    { hessian_approximation: 'limited-memory' },
  );
};

const feasibilityFirst: Adviser = (facts) => {
  const [first] = facts.run.rows;
  if (!hasConstraints(facts) || first?.inf_pr === 0) return undefined;
  const start = first?.iter === 0 ? `The start violates the constraints by ${showFigure(first.inf_pr)}. ` : '';
  return cure(
    `${start}This seeks feasibility first, and so takes another path. That adds iterations, and may lead to another local solution.`,
    { start_with_resto: 'yes' },
  );
};

const computedStart: Adviser = (facts) => {
  if (!hasConstraints(facts)) return undefined;
  return cure(
    'The run got nowhere from your starting point. This replaces it with a fit to the linearised constraints, and often ends at a worse objective: compare it.',
    { least_square_init_primal: 'yes' },
  );
};

const startInside: Adviser = (facts) => {
  if (!hasBarrier(facts)) return undefined;
  return cure(
    'There are bounds or inequalities, and a start close to one cuts the steps short. This starts further inside, which spoils a good starting point.',
    { bound_push: 1, bound_frac: 0.3 },
  );
};

const probing: Adviser = (facts) => {
  if (!hasBarrier(facts)) return undefined;
  return cure(
    'There are bounds or inequalities, so the barrier parameter steers the path. This picks it afresh at each iteration, from a trial step. It is less cautious, and may lead to another local solution.',
    { mu_oracle: 'probing', mu_strategy: 'adaptive' },
  );
};

const steadyBarrier: Adviser = (facts) => {
  const { value, isDefault } = facts.options('mu_strategy');
  const inForce = isDefault ? defaultInEffect(optionSetOf(facts), 'mu_strategy').value : value;
  if (inForce !== 'adaptive' || !(hasBarrier(facts) || hasConstraints(facts))) return undefined;
  const advice = cure(
    `The barrier is adaptive${isDefault ? '' : ", which is not Ipopt's default"}, and can fall too early or swing. The monotone one is steadier, and often slower.`,
    { mu_strategy: 'monotone' },
  );
  return isDefault ? advice : { ...advice, isAlwaysShown: true };
};

const perturbConstraints: Adviser = ({ run }) => {
  if (run.equalities === 0 || run.hessianEntries === undefined) return undefined;
  return cure(
    'There are equalities, and nearly dependent ones make the steps erratic. This regularises them at every step, which can slow the last iterations.',
    { perturb_always_cd: 'yes' },
  );
};

const boundedDivergence: Adviser = ({ run, status }) => {
  if (status !== 'Diverging_Iterates' || run.bounded === 0) return undefined;
  return cure(
    'Ipopt widens the bounds slightly, and the iterates may have escaped through that gap. Exact bounds close it, but leave less room where the constraints pin a variable to one.',
    { bound_relax_factor: 0 },
  );
};

export const CURES: readonly Adviser[] = [
  longerHistory,
  goOn,
  scaleDown,
  fullSteps,
  curvatureTest,
  approximateHessian,
  feasibilityFirst,
  computedStart,
  startInside,
  probing,
  steadyBarrier,
  perturbConstraints,
  boundedDivergence,
];
