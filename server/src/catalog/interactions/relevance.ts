import { memoized } from '../../text/memo';
import type { Option } from '../option';
import { above, any, is, isNot, isSet, isUnset, type Condition } from './condition';

/** Options that Ipopt acts on only under a condition. An option may be in several rows, and must then meet them all. */
interface Relevance {
  readonly options: RegExp | { readonly category: string };
  readonly onlyWhen: Condition;
}

const ADAPTIVE = is('mu_strategy', 'adaptive');
const MONOTONE = is('mu_strategy', 'monotone');
const eitherOracle = (...oracles: string[]): Condition =>
  any(is('mu_oracle', ...oracles), is('fixed_mu_oracle', ...oracles));
const solverOptions = (solver: string): Relevance => ({
  options: new RegExp(`^${solver}_`),
  onlyWhen: is('linear_solver', solver),
});
const detectorOptions = (solver: string): Relevance => ({
  options: new RegExp(`^${solver}_`),
  onlyWhen: any(is('linear_solver', solver), is('dependency_detector', solver)),
});

const RELEVANCE: readonly Relevance[] = [
  {
    options:
      /^(?:(?:fixed_)?mu_oracle|mu_max(?:_fact)?|mu_min|adaptive_mu_.*|filter_(?:margin_fact|max_margin)|quality_function_.*|sigma_m(?:ax|in))$/,
    onlyWhen: ADAPTIVE,
  },
  { options: /^mu_init$/, onlyWhen: any(MONOTONE, is('bound_mult_init_method', 'mu-based')) },
  { options: /^mu_allow_fast_monotone_decrease$/, onlyWhen: MONOTONE },
  { options: /^(?:sigma_min|quality_function_.*section_.*)$/, onlyWhen: eitherOracle('quality-function') },
  { options: /^sigma_max$/, onlyWhen: eitherOracle('quality-function', 'probing') },
  { options: /^mu_max_fact$/, onlyWhen: isUnset('mu_max') },
  { options: /^adaptive_mu_kkterror_red_/, onlyWhen: is('adaptive_mu_globalization', 'kkt-error') },
  { options: /^filter_(?:margin_fact|max_margin)$/, onlyWhen: is('adaptive_mu_globalization', 'obj-constr-filter') },
  { options: /^warm_start_(?!init_point|same_structure)/, onlyWhen: is('warm_start_init_point', 'yes') },
  { options: /^(?:slack_bound_|bound_mult_init_|least_square_init_)/, onlyWhen: is('warm_start_init_point', 'no') },
  { options: /^bound_mult_init_val$/, onlyWhen: is('bound_mult_init_method', 'constant') },
  {
    options: /^(?:limited_memory_.*|hessian_approximation_space|num_linear_variables)$/,
    onlyWhen: is('hessian_approximation', 'limited-memory'),
  },
  { options: /^recalc_y_feas_tol$/, onlyWhen: is('recalc_y', 'yes') },
  { options: /^nlp_scaling_(?!method)/, onlyWhen: is('nlp_scaling_method', 'gradient-based') },
  { options: /^derivative_test_/, onlyWhen: isNot('derivative_test', 'none') },
  {
    options: /^point_perturbation_radius$/,
    onlyWhen: any(
      isNot('derivative_test', 'none'),
      isNot('dependency_detector', 'none'),
      is('nlp_scaling_method', 'equilibration-based'),
    ),
  },
  {
    options: /^findiff_perturbation$/,
    onlyWhen: any(
      is('jacobian_approximation', 'finite-difference-values'),
      is('gradient_approximation', 'finite-difference-values'),
    ),
  },
  { options: /^dependency_detection_with_rhs$/, onlyWhen: isNot('dependency_detector', 'none') },
  { options: /^linear_scaling_on_demand$/, onlyWhen: isNot('linear_system_scaling', 'none') },
  { options: /^file_(?:print_level|append)$/, onlyWhen: isSet('output_file') },
  { options: /^print_(?:options_mode|advanced_options)$/, onlyWhen: is('print_options_documentation', 'yes') },
  { options: /^expect_infeasible_problem_/, onlyWhen: is('expect_infeasible_problem', 'yes') },
  { options: /^alpha_for_y_tol$/, onlyWhen: is('alpha_for_y', 'primal-and-full', 'dual-and-full') },
  { options: /^(?:skip_corr_|corrector_compl_avrg_red_fact$)/, onlyWhen: isNot('corrector_type', 'none') },
  { options: /^(?:kappa_soc|soc_method)$/, onlyWhen: above('max_soc', 0) },
  { options: /^watchdog_trial_iter_max$/, onlyWhen: above('watchdog_shortened_iter_trigger', 0) },
  { options: /^neg_curv_test_reg$/, onlyWhen: above('neg_curv_test_tol', 0) },
  { options: /^(?:nu_init|nu_inc|rho)$/, onlyWhen: is('line_search_method', 'penalty') },
  { options: { category: 'CG Penalty' }, onlyWhen: is('line_search_method', 'cg-penalty') },
  ...['ma27', 'ma57', 'ma77', 'ma86', 'ma97', 'pardiso', 'pardisomkl', 'spral'].map(solverOptions),
  ...['mumps', 'wsmp'].map(detectorOptions),
  { options: /^mumps_dep_tol$/, onlyWhen: is('dependency_detector', 'mumps') },
  { options: /^ma28_pivtol$/, onlyWhen: is('dependency_detector', 'ma28') },
  { options: /^ma97_(?:scaling|switch)\d$/, onlyWhen: is('ma97_scaling', 'dynamic') },
  { options: /^spral_(?:scaling|switch)_\d$/, onlyWhen: is('spral_scaling', 'dynamic') },
  {
    options: /^hsllib$/,
    onlyWhen: any(
      is('linear_solver', 'ma27', 'ma57', 'ma77', 'ma86', 'ma97'),
      is('linear_system_scaling', 'mc19'),
      is('nlp_scaling_method', 'equilibration-based'),
    ),
  },
];

/** Names that never act, with the reason. */
export const NEVER_EFFECTIVE: ReadonlyMap<string, string> = new Map([
  ['adaptive_mu_kkt_norm_type', 'Ipopt never reads it. Set quality_function_norm_type instead.'],
]);

export const conditionsFor = memoized(({ name, category }: Option): readonly Condition[] => {
  const covers = ({ options }: Relevance): boolean =>
    options instanceof RegExp ? options.test(name) : options.category === category;
  return RELEVANCE.filter(covers).map(({ onlyWhen }) => onlyWhen);
});
