/** Whether a fault in a solve's options makes the run fail. */
import type { Reach, Solve } from '../../../../model/solve';
import type { Single } from '../../values/value';
import type { Matpower } from './matpower';
import { namesIpopt } from './mpopt';

/** How the solver was chosen. */
type Choice = 'ipopt' | 'by-caller' | 'undecided' | 'not-at-all' | 'another';

/** Options that are only being prepared are meant for Ipopt, unless the file picks another solver or solves without them. */
const REACH: Readonly<Record<Choice, Readonly<Record<'solved' | 'prepared' | 'set-aside', Reach>>>> = {
  ipopt: { solved: 'surely', prepared: 'surely', 'set-aside': 'maybe' },
  'by-caller': { solved: 'surely', prepared: 'surely', 'set-aside': 'maybe' },
  undecided: { solved: 'maybe', prepared: 'maybe', 'set-aside': 'maybe' },
  'not-at-all': { solved: 'never', prepared: 'surely', 'set-aside': 'never' },
  another: { solved: 'never', prepared: 'never', 'set-aside': 'never' },
};

function choiceOf(solvers: readonly Single[]): Choice {
  if (solvers.every(namesIpopt)) return 'ipopt';
  const picksNoOther = solvers.every((solver) =>
    solver.kind === 'text' ? namesIpopt(solver) || !solver.sites : solver.kind === 'unknown' && solver.cause.fromCaller,
  );
  if (solvers.every((solver) => solver.kind === 'text' && !namesIpopt(solver)))
    return picksNoOther ? 'not-at-all' : 'another';
  return picksNoOther && solvers.some(({ kind }) => kind === 'unknown') ? 'by-caller' : 'undecided';
}

export function reachOfSolve({ run, solves }: Matpower, kind: Solve['kind'], solvers: readonly Single[]): Reach {
  const use =
    kind !== 'unused-options' ? 'solved' : solves.some((other) => other.kind === 'call') ? 'set-aside' : 'prepared';
  const reach = REACH[choiceOf(solvers)][use];
  return reach === 'surely' && run.guards.length > 0 ? 'maybe' : reach;
}
