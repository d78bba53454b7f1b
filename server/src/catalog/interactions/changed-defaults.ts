import type { Stored } from '../option';
import { all, is, isNot, isUnset, type Condition } from './condition';

/** A default that is not the registered one. For each option, the first row that applies wins. */
export type ChangedDefault = { readonly name: string; readonly when?: Condition } & (
  | { readonly value: Stored }
  | { readonly follows: string }
  /** It depends on the solve, so it can only be told in words. */
  | { readonly rule: string }
);

function under(when: Condition, defaults: Record<string, Stored>): ChangedDefault[] {
  return Object.entries(defaults).map(([name, value]) => ({ name, when, value }));
}

const MEHROTRA = is('mehrotra_algorithm', 'yes');
const LARGEST_PIVOT_TOLERANCES = { ma27: '1e-4', ma57: '1e-4', mumps: '0.1', wsmp: '0.1' };

export const CHANGED_DEFAULTS: readonly ChangedDefault[] = [
  ...under(is('inexact_algorithm', 'yes'), {
    max_soc: 0,
    constraint_violation_norm_type: '2-norm',
    constr_mult_init_max: 0,
    kappa_d: 0,
    linear_solver: 'pardiso',
    linear_scaling_on_demand: 'no',
    replace_bounds: 'yes',
    alpha_for_y: 'acceptor',
  }),
  ...under(is('hessian_approximation', 'limited-memory'), { mu_strategy: 'adaptive', recalc_y: 'yes' }),
  // alpha_for_y stays: Ipopt asks for an obsolete spelling, which it then refuses without a word.
  ...under(MEHROTRA, {
    mu_strategy: 'adaptive',
    mu_oracle: 'probing',
    adaptive_mu_globalization: 'never-monotone-mode',
    corrector_type: 'none',
    accept_every_trial_step: 'yes',
    bound_push: 10,
    bound_frac: 0.2,
    bound_mult_init_val: 10,
    constr_mult_init_max: 0,
    least_square_init_primal: 'yes',
  }),
  // Restoration does not follow mehrotra_algorithm in these two.
  ...under(all(MEHROTRA, isUnset('mu_strategy'), is('hessian_approximation', 'exact')), {
    'resto.mu_strategy': 'monotone',
  }),
  ...under(all(MEHROTRA, isUnset('mu_oracle')), { 'resto.mu_oracle': 'quality-function' }),
  ...under(is('wsmp_iterative', 'yes'), { wsmp_pivtol: 1e-3, wsmp_ordering_option2: 0 }),
  ...under(is('print_timing_statistics', 'yes'), { timing_statistics: 'yes' }),
  ...under(isNot('linear_solver', 'ma27', 'ma57', 'ma77', 'ma86'), { linear_system_scaling: 'none' }),
  { name: 'slack_bound_push', follows: 'bound_push' },
  { name: 'slack_bound_frac', follows: 'bound_frac' },
  { name: 'warm_start_bound_push', follows: 'bound_push' },
  { name: 'warm_start_bound_frac', follows: 'bound_frac' },
  { name: 'warm_start_slack_bound_push', follows: 'bound_push' },
  { name: 'warm_start_slack_bound_frac', follows: 'bound_frac' },
  { name: 'file_print_level', follows: 'print_level' },
  { name: 'debug_print_level', follows: 'print_level' },
  { name: 'mu_max', rule: 'mu_max_fact times the first average complementarity' },
  { name: 'mu_min', rule: 'the smallest of 1e-11, half of tol and half of the scaled compl_inf_tol' },
  { name: 'resto_failure_feasibility_threshold', rule: '100 times tol' },
  {
    name: 'required_infeasibility_reduction',
    rule: '0.9, but 0 for a square problem, and 1e-3 at first under expect_infeasible_problem',
  },
  { name: 'resto.theta_max_fact', value: 1e8 },
  { name: 'resto.start_with_resto', value: 'no' },
  { name: 'resto.expect_infeasible_problem', value: 'no' },
  { name: 'resto.mu_min', rule: 'mu_min if that is set, else at most 1e-9' },
  { name: 'resto.constr_mult_init_max', rule: 'constr_mult_init_max if that is set, else 0' },
  ...Object.entries(LARGEST_PIVOT_TOLERANCES).map(([solver, usual]) => ({
    name: `${solver}_pivtolmax`,
    rule: `${usual}, or ${solver}_pivtol if that is larger`,
  })),
];

/** What takes the place of the registered default when no other option is set. */
export function standingDefault(name: string): ChangedDefault | undefined {
  return CHANGED_DEFAULTS.find((change) => change.name === name && !change.when);
}
