/** The names that MATPOWER takes for a solver. */
import { isAtLeast, type MatpowerVersion } from '../../../../hosts/matpower-versions';
import type { Call } from '../../evaluation/hooks';
import type { Problem } from './solve';

export function solverNames(version: MatpowerVersion, problem: Problem): string[] {
  if (problem === 'ac') return ['IPOPT', 'DEFAULT', 'MIPS', 'FMINCON', 'KNITRO', 'MINOPF', 'PDIPM', 'SDPOPF', 'TRALM'];
  return [
    ...['IPOPT', 'DEFAULT', 'MIPS', 'BPMPD', 'CLP', 'CPLEX', 'GLPK', 'GUROBI', 'MOSEK', 'OT'],
    ...(isAtLeast(version, '7.1') ? ['OSQP'] : []),
    ...(isAtLeast(version, '8.1') ? ['HIGHS', 'KNITRO'] : []),
  ];
}

/** From 7.1, a further solver X plugs in as a function `nlps_x` or `qps_x`. */
export function isSolverName({ run, at }: Call, version: MatpowerVersion, problem: Problem, name: string): boolean {
  const prefixes = problem === 'ac' ? ['nlps'] : ['qps', 'miqps'];
  const hasPlugIn = (): boolean =>
    prefixes.some((prefix) => run.searchPath.find(`${prefix}_${name.toLowerCase()}`, at.source));
  return solverNames(version, problem).includes(name.toUpperCase()) || (isAtLeast(version, '7.1') && hasPlugIn());
}
