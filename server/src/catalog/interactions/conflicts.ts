import { above, all, any, atLeast, below, is, isNot, isSet, isUnset, type Condition } from './condition';

/** Options that load one by one, but stop the solve together. */
export interface Conflict {
  /** The finding goes on the first of these that is set. */
  readonly blame: readonly string[];
  readonly when: Condition;
  /** Completes "Ipopt ...". */
  readonly outcome: string;
  readonly advice: string;
  /** What else must happen during the solve. */
  readonly onlyIf?: string;
  /** What the calling program can do to make it work. MATPOWER does none of these. */
  readonly unlessProgram?: string;
  /** Ipopt does not check the `resto.` forms of the options. */
  readonly mainPhaseOnly?: boolean;
  /** A setting that cures it. */
  readonly cure?: { readonly name: string; readonly value: string };
}

const ABORTS = 'stops with Invalid_Option';
const RESTORATION_STARTS = 'the restoration phase starts';
const MEHROTRA = is('mehrotra_algorithm', 'yes');
const MEHROTRA_IN_RESTORATION = all(MEHROTRA, is('resto.mehrotra_algorithm', 'yes'));
const INEXACT = is('inexact_algorithm', 'yes');

function mehrotraNeeds(name: string, value: string): Conflict {
  const advice = `With mehrotra_algorithm yes, ${name} must be ${value}.`;
  return { blame: [name], when: all(MEHROTRA, isNot(name, value)), outcome: ABORTS, advice, cure: { name, value } };
}

/** Ipopt does not check these `resto.` options, and then lacks the predictor step. */
function crashesMehrotra(name: string, bad: string, value: string, ...scope: Condition[]): Conflict {
  return {
    blame: [name],
    when: all(MEHROTRA_IN_RESTORATION, isSet(name), is(name, bad), ...scope),
    outcome: 'crashes',
    onlyIf: RESTORATION_STARTS,
    advice: `With mehrotra_algorithm yes, ${name} cannot be ${bad}.`,
    cure: { name, value },
  };
}

function ordered(smaller: string, larger: string, strictly: boolean, ...scope: Condition[]): Conflict {
  return {
    blame: [smaller, larger],
    when: all(strictly ? atLeast(smaller, larger) : above(smaller, larger), ...scope),
    outcome: ABORTS,
    advice: `${smaller} must ${strictly ? 'be below' : 'not exceed'} ${larger}.`,
  };
}

function pivotTolerances(solver: string): Conflict[] {
  const usual = `${solver}_pivtol`;
  const largest = `${solver}_pivtolmax`;
  const crossed = all(isSet(largest), below(largest, usual));
  const conflict = { blame: [largest], outcome: ABORTS, advice: `${largest} must not be below ${usual}.` };
  return [
    { ...conflict, when: all(crossed, is('linear_solver', solver)) },
    { ...conflict, when: all(crossed, isUnset('linear_solver')), onlyIf: `${solver} is the build's default solver` },
  ];
}

function needsProgram(name: string, value: string, outcome: string, unlessProgram: string): Conflict {
  return { blame: [name], when: is(name, value), outcome, unlessProgram, advice: '' };
}

export const CONFLICTS: readonly Conflict[] = [
  { ...mehrotraNeeds('mu_strategy', 'adaptive'), mainPhaseOnly: true },
  { ...mehrotraNeeds('mu_oracle', 'probing'), mainPhaseOnly: true },
  mehrotraNeeds('adaptive_mu_globalization', 'never-monotone-mode'),
  mehrotraNeeds('corrector_type', 'none'),
  mehrotraNeeds('accept_every_trial_step', 'yes'),
  {
    blame: ['mehrotra_algorithm'],
    // limited-memory makes restoration adaptive too.
    when: all(
      MEHROTRA_IN_RESTORATION,
      isUnset('mu_strategy'),
      isUnset('resto.mu_strategy'),
      is('hessian_approximation', 'exact'),
    ),
    outcome: 'crashes',
    onlyIf: RESTORATION_STARTS,
    advice: 'With mehrotra_algorithm yes, also set mu_strategy adaptive.',
    cure: { name: 'mu_strategy', value: 'adaptive' },
  },
  crashesMehrotra('resto.mu_strategy', 'monotone', 'adaptive'),
  crashesMehrotra('resto.mu_oracle', 'loqo', 'probing', is('resto.mu_strategy', 'adaptive')),
  ordered('theta_min_fact', 'theta_max_fact', true, is('line_search_method', 'filter')),
  ordered('min_refinement_steps', 'max_refinement_steps', false),
  ordered('residual_ratio_max', 'residual_ratio_singular', false),
  ordered('nlp_lower_bound_inf', 'nlp_upper_bound_inf', true),
  ...['mumps', 'ma27', 'ma57', 'wsmp'].flatMap(pivotTolerances),
  {
    blame: ['alpha_for_y'],
    when: all(is('alpha_for_y', 'acceptor'), isNot('inexact_algorithm', 'yes')),
    outcome: ABORTS,
    advice: 'alpha_for_y acceptor works only in the inexact algorithm.',
  },
  {
    blame: ['line_search_method'],
    when: all(is('line_search_method', 'penalty'), above('watchdog_shortened_iter_trigger', 0)),
    outcome: ABORTS,
    onlyIf: 'the watchdog starts',
    advice: 'With line_search_method penalty, set watchdog_shortened_iter_trigger 0.',
    cure: { name: 'watchdog_shortened_iter_trigger', value: '0' },
  },
  {
    blame: ['resto.line_search_method'],
    when: is('resto.line_search_method', 'cg-penalty'),
    outcome: 'crashes',
    onlyIf: RESTORATION_STARTS,
    advice: 'Restoration cannot use cg-penalty.',
  },
  {
    blame: ['start_with_resto'],
    when: all(is('line_search_method', 'cg-penalty'), is('start_with_resto', 'yes')),
    outcome: 'stops with status -100',
    advice: 'line_search_method cg-penalty cannot start with restoration.',
    cure: { name: 'start_with_resto', value: 'no' },
  },
  {
    blame: ['wsmp_no_pivoting'],
    when: all(is('dependency_detector', 'wsmp'), is('wsmp_no_pivoting', 'yes')),
    outcome: ABORTS,
    advice: 'dependency_detector wsmp needs pivoting.',
    cure: { name: 'wsmp_no_pivoting', value: 'no' },
  },
  {
    blame: ['max_soc'],
    when: all(INEXACT, above('max_soc', 0)),
    outcome: ABORTS,
    advice: 'The inexact algorithm needs max_soc 0.',
    cure: { name: 'max_soc', value: '0' },
  },
  ordered('nu_low_init', 'nu_init', false, INEXACT, isSet('nu_init'), is('flexible_penalty_function', 'yes')),
  {
    blame: ['inexact_algorithm'],
    when: all(
      INEXACT,
      any(is('line_search_method', 'cg-penalty'), isNot('linear_solver', 'ma27', 'ma57', 'pardiso', 'wsmp', 'mumps')),
    ),
    outcome: ABORTS,
    advice: 'The inexact algorithm cannot use cg-penalty, and needs ma27, ma57, pardiso, wsmp or mumps.',
  },
  needsProgram('linear_solver', 'custom', ABORTS, 'supplies a linear solver'),
  {
    ...needsProgram('nlp_scaling_method', 'user-scaling', 'stops', 'supplies scaling factors'),
    advice: 'Through the C interface or AMPL it does not stop, but runs unscaled.',
  },
  needsProgram('warm_start_same_structure', 'yes', 'stops with status -100', 're-solves a problem it has solved'),
];
