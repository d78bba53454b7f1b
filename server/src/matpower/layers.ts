import mpoption from '../../../catalog/mpoption.json';
import type { Stored } from '../catalog/option';

/** Weakest first. */
export const LAYERS = [
  'ipopt-default',
  'matpower-default',
  'mpopt',
  'user-function',
  'opts',
  'overrides',
  'solver',
  'option-file',
] as const;

export type Layer = (typeof LAYERS)[number];

export const LAYER_TITLES: Readonly<Record<Layer, string>> = {
  'ipopt-default': 'Ipopt default',
  'matpower-default': 'MATPOWER default',
  mpopt: 'MATPOWER option',
  'user-function': 'User function',
  opts: 'ipopt.opts',
  overrides: 'Overrides',
  solver: 'Solver wrapper',
  'option-file': 'Option file',
};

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
