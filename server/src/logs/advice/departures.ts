/** The user's own options, where a departure from the default can cause this kind of failure. */
import { defaultInEffect } from '../../catalog/interactions/option-set';
import { sameValue, showValue } from '../../catalog/option';
import type { Facts } from '../facts';
import { optionSetOf } from './admissible';
import { cure, type Advice } from './advice';
import type { Situation } from './record';

/** An option, what a departure does, and the situations that it bears on, if not all. */
type Departure = readonly [option: string, effect: string, ...situations: Situation[]];

const STUCK = ['infeasible', 'restoring'] as const;
const SLOW = ['limit', 'no-step', 'acceptable'] as const;

const DEPARTURES: readonly Departure[] = [
  ['hessian_approximation', 'passes over the Hessian that your program computes, if all of its functions have one'],
  ['hessian_constant', 'keeps the first Hessian, which is right only for a quadratic problem'],
  ['grad_f_constant', 'keeps the first gradient, which is right only for a linear objective'],
  ['jac_c_constant', 'keeps the first Jacobian, which is right only for linear equalities'],
  ['jac_d_constant', 'keeps the first Jacobian, which is right only for linear inequalities'],
  ['mehrotra_algorithm', 'drops the safeguards that a problem needs unless it is linear or convex quadratic'],
  ['accept_every_trial_step', 'switches off the line search that keeps the iterates in check'],
  ['nlp_scaling_method', 'switches off the scaling by gradients, which tames steep functions'],
  ['obj_scaling_factor', 'changes the weight of the objective against the constraints and the tolerances'],
  ['line_search_method', 'replaces the filter with a line search that is far less tested'],
  ['max_hessian_perturbation', 'changes where Ipopt gives up regularising a step', 'no-step', 'restoring'],
  ['tiny_step_tol', 'changes which steps count as too small', 'no-step'],
  ['expect_infeasible_problem', 'makes Ipopt quicker to enter restoration, and slower to leave it', ...STUCK],
  ['start_with_resto', 'sets the objective aside at the start, which can lead into a dead end', ...STUCK],
  ['least_square_init_primal', 'discards your starting point', ...STUCK, 'diverging'],
  ['bound_relax_factor', 'changes the room that Ipopt has at the bounds', ...STUCK, 'diverging'],
  ['warm_start_init_point', 'trusts the given multipliers, which misleads after a large change', ...STUCK, 'limit'],
  ['mu_init', 'changes how close to the bounds the first steps go', ...STUCK, 'limit'],
  ['bound_push', 'changes how close to the bounds the run starts', ...STUCK, 'limit'],
  ['limited_memory_update_type', 'lets the approximate Hessian become indefinite', ...SLOW, 'diverging'],
  ['max_soc', 'changes the corrections that let full steps pass near a solution', ...SLOW],
];

export function departuresIn(facts: Facts, situation: Situation): Advice[] {
  return DEPARTURES.flatMap(([option, effect, ...situations]) => {
    const { value, isDefault } = facts.options(option);
    if (isDefault || value === undefined || (situations.length > 0 && !situations.includes(situation))) return [];
    if (option === 'hessian_approximation' && !facts.hostHasHessian) return [];
    // A negative factor says to maximise.
    const isMaximised = option === 'obj_scaling_factor' && Number(value) < 0;
    const usual = isMaximised ? -1 : defaultInEffect(optionSetOf(facts), option).value;
    if (usual === undefined || sameValue(facts.catalog.get(option), value, usual)) return [];
    const text = `${option} ${showValue(value)} is not the default, and ${effect}. Undoing it loses what it was set for.`;
    return cure(text, { [option]: usual });
  });
}
