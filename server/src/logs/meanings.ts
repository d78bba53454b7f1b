/** What the columns, step letters and info tags of the iteration table mean. */
import type { Field } from './rows';

/** The meaning, and then the options that bear on it. */
export type Meaning = readonly [text: string, ...options: string[]];

interface Column {
  readonly heading: string;
  readonly meaning: Meaning;
}

export const COLUMNS: Readonly<Record<Exclude<Field, 'step' | 'info'>, Column>> = {
  iter: { heading: 'iter', meaning: ['The iteration. Restoration shares the count.', 'max_iter'] },
  restoration: {
    heading: 'r',
    meaning: [
      'Restoration: Ipopt sets the objective aside and seeks a less infeasible point. inf_du and lg(mu) belong to that search.',
      'max_resto_iter',
    ],
  },
  objective: { heading: 'objective', meaning: ['Your objective, unscaled, even in restoration.'] },
  inf_pr: {
    heading: 'inf_pr',
    meaning: [
      'The largest constraint violation, unscaled. With inf_pr_output internal, and before 3.10, the scaled residual with slacks.',
      'constr_viol_tol',
      'inf_pr_output',
    ],
  },
  inf_du: {
    heading: 'inf_du',
    meaning: [
      'The largest dual residual, scaled. No tolerance applies to this very figure: a run can succeed with it above tol.',
    ],
  },
  lg_mu: {
    heading: 'lg(mu)',
    meaning: ['log10 of the barrier parameter. It falls as the run nears a solution.', 'mu_strategy', 'mu_init'],
  },
  d_norm: {
    heading: '||d||',
    meaning: ['The largest entry of the primal direction, before the step length is applied.'],
  },
  lg_rg: {
    heading: 'lg(rg)',
    meaning: [
      "log10 of what was added to the Hessian's diagonal to get a descent direction. A dash means nothing was.",
      'max_hessian_perturbation',
    ],
  },
  alpha_du: { heading: 'alpha_du', meaning: ['The step length for the bound multipliers. 1 is a full step.'] },
  alpha_pr: {
    heading: 'alpha_pr',
    meaning: ['The primal step length. 1 is a full step. The letter after it says why the step was taken.'],
  },
  ls: {
    heading: 'ls',
    meaning: ['How many points the line search tried. 1 means that the first was taken.', 'alpha_red_factor'],
  },
};

const WATCHDOG = ['watchdog_shortened_iter_trigger', 'watchdog_trial_iter_max'];
const SOFT_RESTORATION = ['soft_resto_pderror_reduction_factor', 'max_soft_resto_iters'];

const PLAIN_STEPS: Readonly<Record<string, Meaning>> = {
  f: ['The filter took the step because it lowered the barrier objective.', 'eta_phi', 'theta_min_fact'],
  h: [
    'The filter took the step on its other rule, usually for less infeasibility, and grew.',
    'gamma_theta',
    'gamma_phi',
  ],
  k: ['The penalty line search took the step and kept its weight.', 'line_search_method', 'nu_init'],
  n: ['The penalty line search took the step and changed its weight.', 'line_search_method', 'nu_inc'],
};

export const STEPS: ReadonlyMap<string, Meaning> = new Map([
  ...Object.entries(PLAIN_STEPS).flatMap(([letter, meaning]): [string, Meaning][] => [
    [letter, meaning],
    [letter.toUpperCase(), [`${meaning[0]} It needed a second-order correction.`, 'max_soc', 'kappa_soc']],
  ]),
  ...Object.entries<Meaning>({
    R: [
      'Restoration begins: no ordinary step was found, or an option asked for it.',
      'start_with_resto',
      'expect_infeasible_problem',
      'alpha_min_frac',
    ],
    s: ['A soft restoration step, taken because it lowered the primal-dual error.', ...SOFT_RESTORATION],
    S: ['A soft restoration step that also passed the normal test.', ...SOFT_RESTORATION],
    t: ['A tiny step, taken unchecked.', 'tiny_step_tol', 'tiny_step_y_tol'],
    T: ['The second tiny step running.', 'tiny_step_tol', 'tiny_step_y_tol'],
    w: ['A watchdog step: taken on trust, and undone if no progress follows.', ...WATCHDOG],
    r: ['An earlier point was restored.', 'line_search_method'],
    X: ['A fallback step.', 'line_search_method'],
  }),
]);

const TAGS: Readonly<Record<string, Meaning>> = {
  A: ['The point passes the acceptable test.', 'acceptable_tol', 'acceptable_iter'],
  e: ['An evaluation failed, and the step was cut.', 'alpha_red_factor', 'bound_relax_factor'],
  y: ['The multipliers came from least squares.', 'constr_mult_init_max', 'recalc_y'],
  z: ['Bound multipliers were clipped.', 'kappa_sigma'],
  F: ['The adaptive barrier is in its monotone fallback.', 'adaptive_mu_globalization'],
  m: ['The barrier parameter was raised to its safeguard.', 'adaptive_mu_safeguard_factor'],
  'sigma=': ["The probing oracle's centring value.", 'mu_oracle'],
  qf_tol: ['The search of the quality function ended flat.', 'quality_function_section_qf_tol'],
  'nu=': ['The new penalty weight.', 'nu_inc'],
  'F+': ['The filter was emptied.', 'filter_reset_trigger'],
  'F-': ['The filter would have been emptied, but has used up its resets.', 'max_filter_resets'],
  Tmax: ['A trial point was far too infeasible.', 'theta_max_fact'],
  MaxS: ['The step was forced after too many trials.', 'accept_after_max_steps'],
  C: ['A corrector step was taken.', 'corrector_type'],
  W: ['The watchdog paid off.', ...WATCHDOG],
  w: ['The watchdog was abandoned.', ...WATCHDOG],
  Nh: ['The Hessian was found regular. Harmless.'],
  Nj: ['The Jacobian was found regular. Harmless.'],
  Nhj: ['The Hessian and the Jacobian were found regular. Harmless.'],
  Dh: ['The Hessian was found degenerate.'],
  Dj: ['The Jacobian was found degenerate, as with a repeated equation.', 'dependency_detector'],
  Dhj: ['The Hessian and the Jacobian were found degenerate.', 'dependency_detector'],
  L: ['The system was singular, so the constraint block was perturbed.', 'jacobian_regularization_value'],
  l: ['The constraint block was perturbed from the outset.', 'jacobian_regularization_value'],
  dx: ["The Hessian's shift passed its cap.", 'max_hessian_perturbation'],
  q: ['The linear solver was told to pivot more carefully.', 'mumps_pivtol', 'mumps_pivtolmax'],
  a: ['A wrong inertia was treated as singularity.', 'mumps_pivtol'],
  S: ['Iterative refinement failed, and its result was kept.', 'residual_ratio_max'],
  s: [
    'Iterative refinement failed, and the system was treated as singular. On row 0: a square problem.',
    'residual_ratio_singular',
  ],
  R: ['Restoration inside restoration.'],
  '!': ["Restoration's tolerance was tightened.", 'tol'],
  Ws: ['The quasi-Newton update was skipped.', 'limited_memory_update_type'],
  WS: [
    'The step was too small for a quasi-Newton update. With an exact Hessian: W, then S.',
    'limited_memory_update_type',
  ],
  We: ['The quasi-Newton update was unusable in restoration.', 'limited_memory_update_type'],
  Wb: ['An SR1 update was undone.', 'limited_memory_update_type'],
  Wr: ['The quasi-Newton history was dropped.', 'limited_memory_max_skipping'],
  Wp: ["The quasi-Newton matrix's initial scale was clamped.", 'limited_memory_init_val_max'],
  M: ['The slacks took a shortcut.', 'magic_steps'],
  NW: ['No full warm start was supplied.', 'warm_start_entire_iterate'],
  Mc: ['Scaling of the linear system was turned on.', 'linear_scaling_on_demand'],
  ...Object.fromEntries(['Pn', 'Ps', 'Pp', 'Pi'].map((tag) => [tag, ['A remark from Pardiso.']])),
  ...Object.fromEntries(['IC', 'RO'].map((tag) => [tag, ['A remark from WSMP.']])),
};

// Tags are joined with no separator, as in "LdxR", so the longest comes first. A number belongs to the tag before it.
const TAG = new RegExp(
  `(${Object.keys(TAGS)
    .sort((a, b) => b.length - a.length)
    .join('|')
    .replaceAll('+', '\\+')})(?:(?<==) *[-\\d.]+(?:e[+-]\\d+)?)?`,
  'g',
);

export function tagsIn(info: string): { readonly start: number; readonly text: string; readonly meaning: Meaning }[] {
  return [...info.matchAll(TAG)].flatMap(({ 0: text, 1: tag = '', index }) => {
    const meaning = TAGS[tag];
    return meaning ? [{ start: index, text, meaning }] : [];
  });
}
