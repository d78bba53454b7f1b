import mpoption from '../../../catalog/mpoption.json';
import { showValue, type Stored } from '../catalog/option';
import { IPOPT_DEFAULT, OPTION_FILE, type Host, type Layer } from '../model/host';

export const MATPOWER_LAYERS = {
  defaults: { id: 'matpower-default', title: 'MATPOWER default', role: 'default' },
  mpopt: { id: 'mpopt', title: 'MATPOWER option', role: 'derived' },
  userFunction: { id: 'user-function', title: 'User function', role: 'user' },
  opts: { id: 'opts', title: 'ipopt.opts', role: 'user' },
  overrides: { id: 'overrides', title: 'Overrides', role: 'user' },
  solver: { id: 'solver', title: 'Solver wrapper', role: 'forced' },
} as const satisfies Record<string, Layer>;

export const MATPOWER_DEFAULTS: ReadonlyMap<string, Stored> = new Map<string, Stored>([
  ['tol', 1e-8],
  ['max_iter', 250],
  ['dual_inf_tol', 0.1],
  ['compl_inf_tol', 1e-5],
  ['acceptable_tol', 1e-8],
  ['acceptable_compl_inf_tol', 1e-3],
  ['mu_strategy', 'adaptive'],
]);

export interface Derivation {
  /** The MATPOWER option that it follows. */
  readonly from: string;
  /** That option's default. */
  readonly usual: number;
  readonly compute: (value: number) => number;
}

export const PRINT_LEVEL: Derivation = {
  from: 'verbose',
  usual: mpoption.options.verbose.default,
  compute: (verbose) => (verbose === 0 ? 0 : Math.min(12, 2 * verbose + 1)),
};

const VIOLATION = { from: 'opf.violation', usual: mpoption.options['opf.violation'].default };

/** The Ipopt options that MATPOWER works out from its own. */
export const DERIVED: ReadonlyMap<string, Derivation> = new Map([
  ['print_level', PRINT_LEVEL],
  ['constr_viol_tol', { ...VIOLATION, compute: (violation: number) => violation }],
  ['acceptable_constr_viol_tol', { ...VIOLATION, compute: (violation: number) => violation * 100 }],
]);

/** The solver wrapper sets these to yes for a DC problem. */
export const FORCED_FOR_DC: readonly string[] = [
  'jac_c_constant',
  'jac_d_constant',
  'hessian_constant',
  'least_square_init_primal',
  'least_square_init_duals',
];

export const MATPOWER: Host = {
  id: 'matpower',
  title: 'MATPOWER',
  layers: [IPOPT_DEFAULT, ...Object.values(MATPOWER_LAYERS), OPTION_FILE],
  defaults: MATPOWER_DEFAULTS,
  derived: new Map([
    ...[...DERIVED].map(
      ([name, { from, usual, compute }]) => [name, `from ${from}, to ${showValue(compute(usual))} by default`] as const,
    ),
    ...FORCED_FOR_DC.map((name) => [name, 'to yes for DC problems'] as const),
  ]),
};
