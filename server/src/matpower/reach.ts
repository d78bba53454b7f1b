import type { Analysis } from './analysis';
import { namesIpopt } from './mpopt';
import type { Solve } from './solve';

/** Whether a fault in a solve's options makes the run fail. An error may be reported only when it surely does. */
export type Reach = 'surely' | 'maybe' | 'never';

export function reachOf({ solves }: Analysis, solve: Solve): Reach {
  const { kind, usesIpopt, solvers, inTry } = solve;
  if (solve.evidence) return solve.evidence === 'inputs' ? 'maybe' : 'never';
  // Options that are only being prepared are meant for Ipopt, unless the file itself picks another solver.
  const picksNoOther = solvers.every((solver) =>
    solver.kind === 'text' ? namesIpopt(solver) || !solver.sites : solver.kind === 'unknown' && solver.cause.fromCaller,
  );
  const isSetAside = kind === 'left' && solves.some((other) => other.kind === 'solver');
  if (usesIpopt === false) return kind === 'left' && picksNoOther && !isSetAside ? 'surely' : 'never';
  const isSure = usesIpopt === true || (picksNoOther && solvers.some(({ kind: solver }) => solver === 'unknown'));
  return isSure && !inTry && !isSetAside ? 'surely' : 'maybe';
}
