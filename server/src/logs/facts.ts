/** What the verdict and the advice both rest on. */
import type { Catalog } from '../catalog/catalog';
import { isBefore } from '../catalog/release';
import type { Status } from './exits';
import { trendOf, type Trend } from './trend';
import { endedInRestoration, messageOf, type Run } from './run';
import { catalogOf, numberOf, optionsOf, releaseOf, type CurrentOptions, type RunOptions } from './run-options';
import { stoppingTests, type StoppingTest } from './stopping-tests';

const HOSTS_WITH_HESSIAN = ['casadi', 'gams', 'idaes', 'matpower', 'pyomo'];

/** What is known about a run from outside its log. */
interface Circumstances {
  readonly options?: CurrentOptions;
  /** Of the user's own build. */
  readonly catalog?: Catalog;
  readonly hostId?: string;
}

export interface Facts {
  readonly run: Run;
  readonly catalog: Catalog;
  /** The calling program computes the derivatives itself, so the user cannot have got them wrong. */
  readonly hostDifferentiates: boolean;
  readonly hostHasHessian: boolean;
  readonly status: Status | undefined;
  readonly options: RunOptions;
  readonly current: CurrentOptions | undefined;
  readonly tests: readonly StoppingTest[];
  readonly missed: readonly StoppingTest[];
  /** The limit on iterations or time that ended the run. */
  readonly limit: { readonly option: string; readonly value: number | undefined } | undefined;
  readonly trend: Trend;
  /** `constr_viol_tol`, when the `inf_pr` column shows the very figure that it limits. */
  readonly feasibleBelow: number | undefined;
}

function exhaustedLimit(run: Run, options: RunOptions): Facts['limit'] {
  const { exit, iterations } = run;
  if (exit?.status === 'Maximum_CpuTime_Exceeded' || exit?.status === 'Maximum_WallTime_Exceeded') {
    const [option = ''] = exit.options;
    const value = options(option).source === 'log' ? numberOf(options(option)) : undefined;
    return { option, value };
  }
  if (exit?.status !== 'Maximum_Iterations_Exceeded') return undefined;
  const successive = messageOf(run, 'restoration-limit')?.parts[0];
  if (successive) return { option: 'max_resto_iter', value: Number(successive) };
  const isRestorations = options('resto.max_iter').value === iterations && options('max_iter').value !== iterations;
  return { option: iterations !== undefined && isRestorations ? 'resto.max_iter' : 'max_iter', value: iterations };
}

function feasibleBelow(run: Run, options: RunOptions, tests: readonly StoppingTest[]): number | undefined {
  const release = releaseOf(run);
  if ((release && isBefore(release, '3.10.0')) || options('inf_pr_output').value !== 'original') return undefined;
  const test = tests.find(({ option }) => option === 'constr_viol_tol');
  if (!test) return numberOf(options('constr_viol_tol'));
  return test.met === undefined ? undefined : test.limit;
}

export function factsOf(run: Run, known: Circumstances = {}): Facts {
  const options = optionsOf(run, known.options ?? new Map());
  const tests = stoppingTests(run, options);
  const signsOfHost = [run.hostDifferentiates, run.requested, messageOf(run, 'gams'), messageOf(run, 'model-fault')];
  const hostHasHessian = HOSTS_WITH_HESSIAN.includes(known.hostId ?? '') || signsOfHost.some(Boolean);
  return {
    run,
    catalog: known.catalog ?? catalogOf(run),
    hostDifferentiates: hostHasHessian || known.hostId === 'yalmip',
    hostHasHessian,
    status: run.exit?.status,
    options,
    current: known.options,
    tests,
    missed: tests.filter(({ met }) => met === false),
    limit: exhaustedLimit(run, options),
    trend: trendOf(run.rows),
    feasibleBelow: feasibleBelow(run, options, tests),
  };
}

export function hasSucceeded({ status }: Pick<Facts, 'status'>): boolean {
  return status === 'Solve_Succeeded' || status === 'Feasible_Point_Found';
}

/** The point would pass Ipopt's default tolerances, and missed only the user's tighter ones. */
export function isTooTight({ catalog, tests, missed }: Facts): boolean {
  const passes = ({ option, figure }: StoppingTest): boolean => figure <= Number(catalog.get(option)?.default);
  return missed.length > 0 && missed.every(passes) && tests.every(({ met }) => met !== undefined);
}

/** The line search gave up at a point that meets the constraints, where restoration has nothing to mend. */
export function failedWhileFeasible({ run, status }: Facts): boolean {
  const isFailure = status === 'Restoration_Failed' || status === 'Error_In_Step_Computation';
  return isFailure && !endedInRestoration(run) && messageOf(run, 'almost-feasible') !== undefined;
}
