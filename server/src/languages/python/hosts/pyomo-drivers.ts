/** The ways in which Pyomo reaches Ipopt, and what each makes of a key. */
import type { Catalog } from '../../../catalog/catalog';
import { defaultsLayer, IPOPT_DEFAULT, OPTION_FILE, type Layer } from '../../../model/host';
import { printed } from '../evaluation/values';
import type { PythonHost } from '../option-tree';
import { CYIPOPT } from './cyipopt';

/**
 * - `classic`: SolverFactory('ipopt')
 * - `generic`: a path in place of the name
 * - `v2`: SolverFactory('ipopt_v2'), which wraps the next
 * - `class`: Ipopt in pyomo.contrib.solver
 * - `appsi`: SolverFactory('appsi_ipopt'), which wraps the next
 * - `appsi-class`: Ipopt in pyomo.contrib.appsi
 */
export type Driver = 'classic' | 'generic' | 'v2' | 'class' | 'appsi' | 'appsi-class' | 'cyipopt';

/** Weakest first. */
export const LAYERS = {
  environment: { id: 'environment', title: 'Variable ipopt_options', role: 'user' },
  options: { id: 'solver-options', title: "The solver's options", role: 'user' },
  solve: { id: 'solve-options', title: 'Options of solve', role: 'user' },
  string: { id: 'options-string', title: 'options_string of solve', role: 'user' },
  timeLimit: { id: 'time-limit', title: 'Time limit', role: 'user' },
  fileKeys: { id: 'of-key', title: 'Key with the OF_ prefix', role: 'user' },
} as const satisfies Record<string, Layer>;

function pyomoHost(id: string, title: string, defaults: Record<string, number | string>): PythonHost {
  return {
    id,
    title,
    layers: [IPOPT_DEFAULT, defaultsLayer({ id, title }), ...Object.values(LAYERS), OPTION_FILE],
    defaults: new Map(Object.entries(defaults)),
    supports: ['nlp_scaling_method'],
    convert(value) {
      const text = printed(value);
      return text === undefined ? { form: 'refused' } : { form: 'token', text };
    },
  };
}

const PYOMO = pyomoHost('pyomo', 'Pyomo', {});
const IDAES_DEFAULTS = { tol: 1e-6, max_iter: 200, nlp_scaling_method: 'gradient-based' };
const IDAES = pyomoHost('idaes', 'IDAES', IDAES_DEFAULTS);
const IDAES_V2 = pyomoHost('idaes', 'IDAES', { ...IDAES_DEFAULTS, linear_solver: 'ma57' });
const PYNUMERO: PythonHost = { ...PYOMO, convert: CYIPOPT.convert, numberTypes: CYIPOPT.numberTypes };

export function hostFor(driver: Driver): PythonHost {
  return driver === 'cyipopt' ? PYNUMERO : PYOMO;
}

export function idaesHostFor(driver: Driver): PythonHost {
  return driver === 'classic' ? IDAES : driver === 'v2' ? IDAES_V2 : hostFor(driver);
}

const DRIVERS = new Map<string, Driver>(
  Object.entries({ ipopt: 'classic', ipopt_v2: 'v2', appsi_ipopt: 'appsi', cyipopt: 'cyipopt' } as const),
);

export function driverNamed(name: string): Driver | undefined {
  return DRIVERS.get(name) ?? (/(?:^|^asl:|[/\\])ipopt(?:\.exe)?$/.test(name) ? 'generic' : undefined);
}

/** Whether it has Pyomo's older interface: `options` and no `config`. */
export function hasClassicInterface(driver: Driver): boolean {
  return driver === 'classic' || driver === 'generic';
}

export function isAppsi(driver: Driver): boolean {
  return driver === 'appsi' || driver === 'appsi-class';
}

export const FILE_KEY = 'OF_';

/** What the executable takes on its command line before Ipopt 3.14. The newer drivers write any other key to a file. */
export const COMMAND_LINE: ReadonlySet<string> = new Set(
  `acceptable_compl_inf_tol acceptable_constr_viol_tol acceptable_dual_inf_tol acceptable_tol alpha_for_y bound_frac
  bound_mult_init_val bound_push bound_relax_factor compl_inf_tol constr_mult_init_max constr_viol_tol
  diverging_iterates_tol dual_inf_tol expect_infeasible_problem file_print_level halt_on_ampl_error
  hessian_approximation honor_original_bounds linear_scaling_on_demand linear_solver linear_system_scaling ma27_pivtol
  ma27_pivtolmax ma57_pivot_order ma57_pivtol ma57_pivtolmax max_cpu_time max_iter max_refinement_steps max_soc maxit
  min_refinement_steps mu_init mu_max mu_oracle mu_strategy nlp_scaling_max_gradient nlp_scaling_method
  obj_scaling_factor option_file_name outlev output_file pardiso_matching_strategy print_level
  print_options_documentation print_user_options required_infeasibility_reduction slack_bound_frac slack_bound_push tol
  wantsol warm_start_bound_push warm_start_init_point warm_start_mult_bound_push
  watchdog_shortened_iter_trigger`.split(/\s+/),
);

/** The executable's own words, and Pyomo's `solver`. */
const OWN_WORDS = new Map(
  Object.entries({
    maxit: 'max_iter',
    outlev: 'print_level',
    halt_on_ampl_error: undefined,
    wantsol: undefined,
    solver: undefined,
  }),
);

function withoutFileKey(key: string): string {
  return key.startsWith(FILE_KEY) ? key.slice(FILE_KEY.length) : key;
}

/** Whether the driver writes the key to an option file of its own, which Ipopt reads instead of ipopt.opt. */
export function goesToFile(driver: Driver, key: string): boolean {
  if (driver === 'classic') return key.startsWith(FILE_KEY);
  return driver !== 'generic' && driver !== 'cyipopt' && !COMMAND_LINE.has(driver === 'v2' ? withoutFileKey(key) : key);
}

/** The option that a key sets, if any. On the command line, letter case and spaces do not matter. */
export function optionFor(driver: Driver, key: string, catalog: Catalog): string | undefined {
  if (driver === 'cyipopt') return key;
  const name = driver === 'class' || isAppsi(driver) ? key : withoutFileKey(key);
  if (goesToFile(driver, key)) return name.trim();
  const word = name.trim().toLowerCase();
  return OWN_WORDS.has(word) ? OWN_WORDS.get(word) : (catalog.meantBy(word)?.name ?? name);
}
