/** What Ipopt gets from one of MATPOWER's solvers. */
import { FORCED_FOR_DC, MATPOWER_DEFAULTS, MATPOWER_LAYERS, PRINT_LEVEL } from '../../../../hosts/matpower';
import { isAtLeast } from '../../../../hosts/matpower-versions';
import { because, type Cause } from '../../../../model/cause';
import { applyOptionFile } from '../../../../model/option-file-layer';
import type { Forcing, Solve } from '../../../../model/solve';
import type { Candidate } from '../../../../model/stack';
import { keyOf } from '../../../../text/source';
import type { Call } from '../../evaluation/hooks';
import type { Workspace } from '../../evaluation/workspace';
import { valueOfStored, ValueStack } from '../../value-stack';
import { fieldsOf, isInherited } from '../../values/fields';
import { mapCandidates, merge } from '../../values/merge';
import { ABSENT, alternatives, text, unknown, type Single, type Value } from '../../values/value';
import { copyInto } from '../nested-copy';
import { buildOptions, derive, MATPOWER_IN_MATLAB, mpoptValue, type Built } from './ipopt-options';
import type { UserFunctionUse } from './journal';
import type { Matpower } from './matpower';
import { cameFromMpoption, ipoptSites, namesIpopt, SOLVER_PATHS } from './mpopt';
import { noticesFor } from './notices';
import { reachOfSolve } from './reach';
import { setVerboseInstead } from './rules/verbose-fix';
import { doubtFromShadows, ownIpoptOptions } from './shadows';

export type Problem = keyof typeof SOLVER_PATHS;

export interface MatpowerSolve extends Solve {
  readonly call: Call;
  /** The variables that the call can see. */
  readonly workspace: Workspace;
  /** Absent when the call was given none. */
  readonly mpopt?: Value;
  readonly problems: readonly Problem[];
  /** The values of the option that chooses the solver. */
  readonly solvers: readonly Single[];
  readonly userFunctions: readonly UserFunctionUse[];
  /** Set for options that a function returns. */
  readonly isReturned?: boolean;
}

interface SolveRequest {
  readonly kind: Exclude<Solve['kind'], 'preview'>;
  readonly mpopt: Value | undefined;
  /** Absent when `model` decides. */
  readonly problem?: Problem;
}

function problemsOf(matpower: Matpower, mpopt: Value): { problems: Problem[]; cause?: Cause; assumesModel?: boolean } {
  const model = mpoptValue(matpower, mpopt, 'model');
  // Options from code that we cannot see are taken to keep the AC model; otherwise nothing that the file sets could be known.
  const models = alternatives(model).filter((value) => !isInherited(value));
  const problems = models.flatMap((value): Problem[] =>
    value.kind === 'text' ? [value.text.toUpperCase() === 'DC' ? 'dc' : 'ac'] : ['ac', 'dc'],
  );
  return {
    problems: [...new Set(problems)],
    cause: 'cause' in model ? model.cause : undefined,
    assumesModel: alternatives(model).some(isInherited),
  };
}

function isWrapped({ version }: Matpower, problem: Problem): boolean {
  return problem !== 'ac' || isAtLeast(version, '7.1');
}

/** The wrapper lays the options over fresh defaults, sets print_level again and, for DC, forces five more. */
function applySolverWrapper(
  matpower: Matpower,
  call: Call,
  stack: ValueStack,
  mpopt: Value,
  problems: readonly Problem[],
  cause: Cause | undefined,
): void {
  const wrapped = problems.filter((problem) => isWrapped(matpower, problem));
  if (wrapped.length === 0) return;
  const unless = (isSure: boolean, value: Value): Value =>
    isSure ? value : merge(value, ABSENT, { cause: cause ?? because.expression(call.at) });
  for (const [name, stored] of MATPOWER_DEFAULTS) {
    const { candidates = [], cause: why } = stack.histories.get(name)?.current ?? {};
    const kept = candidates.filter(({ kind }) => kind !== 'unset' || wrapped.length < problems.length);
    if (!candidates.some(({ kind }) => kind === 'unset')) continue;
    const restored = stack.candidatesFor(MATPOWER_LAYERS.solver, name, alternatives(valueOfStored(stored)));
    stack.put(name, { candidates: [...restored, ...kept], cause: why });
  }
  stack.set(
    MATPOWER_LAYERS.solver,
    'print_level',
    unless(wrapped.length === problems.length, derive(matpower, call, mpopt, PRINT_LEVEL)),
  );
  if (problems.every((problem) => problem === 'ac')) return;
  for (const name of FORCED_FOR_DC)
    stack.set(MATPOWER_LAYERS.solver, name, unless(!problems.includes('ac'), text('yes')));
}

export function previewOf(
  { recorder, run }: Matpower,
  call: Call,
  { stack, uses }: Built,
  mpopt?: Value,
): MatpowerSolve {
  const solve = {
    ...recorder.solveAt(call, stack),
    kind: 'preview',
    name: call.name,
    mpopt,
    problems: [],
    solvers: [],
    usesIpopt: true,
  } as const;
  return {
    ...solve,
    reach: run.guards.length > 0 ? 'maybe' : 'surely',
    workspace: run.workspace,
    userFunctions: uses,
    optionFiles: [],
    notices: () => noticesFor(solve, recorder.script),
  };
}

function whyForced({ version }: Matpower, mpopt: Value | undefined, name: string, beaten: Candidate): Forcing {
  if (name !== 'print_level') return { cause: `MATPOWER forces ${name} for a DC problem` };
  const { verbose, fixes } = beaten.kind === 'value' ? setVerboseInstead(beaten, mpopt) : {};
  const advice = `Set verbose${verbose === undefined ? '' : ` to ${verbose}`} instead.`;
  return { cause: `MATPOWER ${version} sets print_level from verbose after this`, advice, fixes };
}

/** A struct that did not come from mpoption is a fragment, whose other fields the caller will supply. */
function completed(mpopt: Value, call: Call): Value {
  const caller = unknown(because.caller(call.at, 'mpopt'));
  return mapCandidates(mpopt, (value) =>
    value.kind === 'struct' && !cameFromMpoption(value) && !value.rest ? copyInto(caller, value) : value,
  );
}

function builtFrom({ catalog }: Matpower, result: Value): Built {
  const stack = new ValueStack(MATPOWER_IN_MATLAB, catalog);
  stack.mergeIn(MATPOWER_LAYERS.userFunction, fieldsOf(result));
  return { stack, uses: [], result: () => result };
}

export function solveWith(matpower: Matpower, call: Call, request: SolveRequest): MatpowerSolve {
  const mpopt = completed(request.mpopt ?? matpower.defaults, call);
  const { problems, cause, assumesModel } = request.problem
    ? { problems: [request.problem] }
    : problemsOf(matpower, mpopt);
  const solvers = problems.flatMap((problem) => alternatives(mpoptValue(matpower, mpopt, SOLVER_PATHS[problem])));
  const answers = new Set(solvers.map((solver) => (solver.kind === 'text' ? namesIpopt(solver) : null)));
  const own = ownIpoptOptions(
    matpower,
    call,
    mpopt,
    problems.every((problem) => isWrapped(matpower, problem)),
  );
  const built = own ? builtFrom(matpower, own) : buildOptions(matpower, call, { mpopt });
  applySolverWrapper(matpower, call, built.stack, mpopt, problems, cause);
  const { recorder, run } = matpower;
  const { kind } = request;
  const usesIpopt = answers.size === 1 ? ([...answers][0] ?? null) : null;
  const solve = { ...recorder.solveAt(call, built.stack), kind, mpopt: request.mpopt, problems, solvers, usesIpopt };
  return {
    ...solve,
    reach: reachOfSolve(matpower, kind, solvers),
    workspace: run.workspace,
    userFunctions: built.uses,
    optionFiles: applyOptionFile(built.stack, call.at, recorder.optionFiles.open),
    doubt: kind === 'opaque-call' ? because.handed(call.at, call.name) : doubtFromShadows(matpower, call, problems),
    notices: () => noticesFor(solve, recorder.script, assumesModel),
    whyForced: (name, beaten) => whyForced(matpower, request.mpopt, name, beaten),
  };
}

/** The places, by `keyOf`, whose choice of Ipopt or settings for it reach one of the solves. */
export function placesUsedBy(solves: readonly MatpowerSolve[]): Set<string> {
  return new Set(solves.flatMap(({ mpopt }) => (mpopt ? ipoptSites(mpopt) : [])).map(({ at }) => keyOf(at)));
}
