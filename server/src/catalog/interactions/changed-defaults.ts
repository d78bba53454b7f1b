import type { Stored } from '../option';
import { is, isNot, type Condition } from './condition';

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
  ...under(is('mehrotra_algorithm', 'yes'), {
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
  ...under(is('print_timing_statistics', 'yes'), { timing_statistics: 'yes' }),
  ...under(isNot('linear_solver', 'ma27', 'ma57', 'ma77', 'ma86'), { linear_system_scaling: 'none' }),
  { name: 'slack_bound_push', follows: 'bound_push' },
  { name: 'slack_bound_frac', follows: 'bound_frac' },
  { name: 'warm_start_bound_push', follows: 'bound_push' },
  { name: 'warm_start_bound_frac', follows: 'bound_frac' },
  { name: 'warm_start_slack_bound_push', follows: 'bound_push' },
  { name: 'warm_start_slack_bound_frac', follows: 'bound_frac' },
  { name: 'file_print_level', follows: 'print_level' },
  { name: 'mu_max', rule: 'mu_max_fact times the first average complementarity' },
  { name: 'mu_min', rule: 'the smallest of 1e-11, half of tol and half of the scaled compl_inf_tol' },
  { name: 'resto_failure_feasibility_threshold', rule: '100 times tol' },
  { name: 'required_infeasibility_reduction', rule: 'the registered one, but 0 for a square problem' },
  { name: 'resto.theta_max_fact', value: 1e8 },
  { name: 'resto.constr_mult_init_max', rule: 'constr_mult_init_max if that is set, else 0' },
  ...['ma27', 'ma57', 'mumps', 'wsmp'].map((solver) => ({
    name: `${solver}_pivtolmax`,
    rule: `the registered one, or ${solver}_pivtol if that is larger`,
  })),
];
