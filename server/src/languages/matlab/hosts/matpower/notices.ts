/** What the panel says above the table of a MATPOWER solve. */
import { explain } from '../../../../model/cause';
import { information, notTheSolver, type Notice } from '../../../../model/solve';
import type { Source } from '../../../../text/source';
import { excerpt, listed } from '../../../../text/wording';
import { SOLVER_PATHS } from './mpopt';
import type { MatpowerSolve } from './solve';

type Described = Pick<MatpowerSolve, 'kind' | 'name' | 'call' | 'usesIpopt' | 'solvers' | 'problems' | 'mpopt'>;

function solverNotices({ usesIpopt, solvers, problems, mpopt }: Described, script: Source): Notice[] {
  if (usesIpopt) return [];
  const option = listed(
    problems.map((problem) => SOLVER_PATHS[problem]),
    'or',
  );
  const names = listed(
    [...new Set(solvers.flatMap((solver) => (solver.kind === 'text' ? excerpt(solver.text) : [])))],
    'or',
  );
  if (usesIpopt === false) return [notTheSolver(mpopt ? `${option} is ${names}` : 'the call is given no options')];
  const open = solvers.find((solver) => solver.kind === 'unknown');
  return information(
    `Only a run can tell whether Ipopt is the solver: ${option} ${open ? explain(open.cause, script) : `may be ${names}`}.`,
  );
}

export function noticesFor(solve: Described, script: Source, assumesModel = false): Notice[] {
  const { kind, name, call, problems } = solve;
  return [
    ...solverNotices(solve, script),
    ...information(
      kind === 'opaque-call' &&
        `These options are handed to ${call.name}, which cannot be read. The values are what runopf would use with them, and need not be what Ipopt gets.`,
      kind === 'unused-options' && `No solve in this file uses ${name}, so this is what runopf would use with it.`,
      kind === 'preview' && 'This is what ipopt_options returns. No solver wrapper or option file is laid over it.',
      assumesModel &&
        `The model is taken to be ${listed(problems, 'or').toUpperCase()}, though code that cannot be seen may change it.`,
    ),
  ];
}
