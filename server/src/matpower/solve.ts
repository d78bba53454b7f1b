/** One hand-over of options to Ipopt, real or supposed. */
import type { Call } from '../matlab/evaluation/hooks';
import type { Workspace } from '../matlab/evaluation/workspace';
import { because } from '../matlab/values/causes';
import { mapCandidates, merge } from '../matlab/values/merge';
import { ABSENT, alternatives, text, unknown, type Cause, type Single, type Value } from '../matlab/values/value';
import { keyOf, type Location } from '../text/source';
import { buildOptions, derive, settingOf, valueOfStored, type Built } from './ipopt-options';
import type { UserFunctionUse } from './journal';
import { FORCED_FOR_DC, MATPOWER_DEFAULTS, PRINT_LEVEL } from './layers';
import { fieldsOf, ipoptSites, isInherited, namesIpopt, SOLVER_PATHS } from './mpopt';
import { copyInto } from './nested-copy';
import { applyOptionFile, type OptionFileUse } from './option-file-layer';
import { doubtFromShadows, ownIpoptOptions } from './shadows';
import { OptionStack, type Slot } from './stack';
import type { Study } from './study';
import { isAtLeast } from './version';

export type Problem = keyof typeof SOLVER_PATHS;

export interface Solve {
  /**
   * 'solver': a call such as runopf. 'direct': a call of ipopt_options.
   * 'wrapper': options handed to a function we cannot read. 'left': options returned or left in a variable.
   */
  readonly kind: 'solver' | 'direct' | 'wrapper' | 'left';
  /** The function or variable, and its place in the script. The solver's own call may lie deeper. */
  readonly name: string;
  readonly at: Location;
  readonly call: Call;
  /** The variables that the call can see. */
  readonly workspace: Workspace;
  /** Absent when the call was given none. */
  readonly mpopt?: Value;
  readonly problems: readonly Problem[];
  /** Set when `model` comes from code that we cannot see, and is taken not to have changed. */
  readonly assumesModel?: boolean;
  /** The values of the option that chooses the solver. */
  readonly solvers: readonly Single[];
  readonly usesIpopt: boolean | null;
  readonly stack: OptionStack;
  /** The struct that the MATLAB interface is handed, before the option file is read. */
  readonly handed: ReadonlyMap<string, Slot>;
  readonly userFunctions: readonly UserFunctionUse[];
  readonly optionFiles: readonly OptionFileUse[];
  /** Set when only some runs get here. */
  readonly condition?: Cause;
  readonly inTry: boolean;
  /** Set for options that a function returns. */
  readonly isReturned?: boolean;
  /** Set when code that we cannot read stands between these options and Ipopt. */
  readonly doubt?: Cause;
  /** For a function opened on its own: whether its inputs, or only its shape, suggest that it is a user function. */
  readonly evidence?: 'inputs' | 'shape';
}

export interface SolveRequest {
  readonly kind: 'solver' | 'wrapper' | 'left';
  readonly mpopt: Value | undefined;
  /** Absent when `model` decides. */
  readonly problem?: Problem;
}

const STEPS_PER_SOLVE = 50;

function problemsOf(study: Study, mpopt: Value): { problems: Problem[]; cause?: Cause; assumesModel?: boolean } {
  const model = settingOf(study, mpopt, 'model');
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

function isWrapped({ version }: Study, problem: Problem): boolean {
  return problem !== 'ac' || isAtLeast(version, '7.1');
}

/** The wrapper lays the options over fresh defaults, sets print_level again and, for DC, forces five more. */
function applySolverWrapper(
  study: Study,
  call: Call,
  stack: OptionStack,
  mpopt: Value,
  problems: readonly Problem[],
  cause: Cause | undefined,
): void {
  const wrapped = problems.filter((problem) => isWrapped(study, problem));
  if (wrapped.length === 0) return;
  const unless = (isSure: boolean, value: Value): Value =>
    isSure ? value : merge(value, ABSENT, { cause: cause ?? because.expression(call.at) });
  for (const [name, stored] of MATPOWER_DEFAULTS) {
    const { candidates = [], cause: why } = stack.slots.get(name)?.current ?? {};
    const kept = candidates.filter(({ kind }) => kind !== 'unset' || wrapped.length < problems.length);
    if (!candidates.some(({ kind }) => kind === 'unset')) continue;
    const restored = alternatives(valueOfStored(stored)).map((value) => stack.candidateFor('solver', name, value));
    stack.put(name, [...restored, ...kept], false, why);
  }
  stack.set(
    'solver',
    'print_level',
    unless(wrapped.length === problems.length, derive(study, call, mpopt, PRINT_LEVEL)),
  );
  if (problems.every((problem) => problem === 'ac')) return;
  for (const name of FORCED_FOR_DC) stack.set('solver', name, unless(!problems.includes('ac'), text('yes')));
}

function common(
  study: Study,
  call: Call,
  { stack, uses }: Built,
): Pick<Solve, 'name' | 'at' | 'call' | 'workspace' | 'stack' | 'handed' | 'userFunctions' | 'condition' | 'inTry'> {
  const { run } = call;
  // Each solve costs more than the last, which bounds how many results there are to show.
  run.charge(STEPS_PER_SOLVE + 4 * stack.slots.size + 2 * study.events.length);
  const { name, at } = run.callWithin(study.script, call);
  return {
    name,
    at,
    call,
    workspace: run.workspace,
    stack,
    handed: new Map(stack.slots),
    userFunctions: uses,
    condition: run.conditions.at(-1),
    inTry: run.guards.length > 0,
  };
}

export function directSolve(study: Study, call: Call, built: Built, mpopt: Value | undefined): Solve {
  return {
    ...common(study, call, built),
    kind: 'direct',
    name: call.name,
    mpopt,
    problems: [],
    solvers: [],
    usesIpopt: true,
    optionFiles: [],
  };
}

/** A struct that did not come from mpoption is a fragment, whose other fields the caller will supply. */
function completed(mpopt: Value, call: Call): Value {
  const caller = unknown(because.caller(call.at, 'mpopt'));
  return mapCandidates(mpopt, (value) =>
    value.kind === 'struct' && !value.fields.has('v') && !value.rest ? copyInto(caller, value) : value,
  );
}

function builtFrom({ catalog }: Study, result: Value): Built {
  const stack = new OptionStack(catalog);
  stack.mergeIn('user-function', fieldsOf(result));
  return { stack, uses: [], result: () => result };
}

export function solveWith(study: Study, call: Call, request: SolveRequest): Solve {
  const mpopt = completed(request.mpopt ?? study.defaults, call);
  const { problems, cause, assumesModel } = request.problem
    ? { problems: [request.problem] }
    : problemsOf(study, mpopt);
  const solvers = problems.flatMap((problem) => alternatives(settingOf(study, mpopt, SOLVER_PATHS[problem])));
  const answers = new Set(solvers.map((solver) => (solver.kind === 'text' ? namesIpopt(solver) : null)));
  const own = ownIpoptOptions(
    study,
    call,
    mpopt,
    problems.every((problem) => isWrapped(study, problem)),
  );
  const built = own ? builtFrom(study, own) : buildOptions(study, call, { mpopt });
  applySolverWrapper(study, call, built.stack, mpopt, problems, cause);
  return {
    ...common(study, call, built),
    kind: request.kind,
    mpopt: request.mpopt,
    problems,
    assumesModel,
    solvers,
    usesIpopt: answers.size === 1 ? ([...answers][0] ?? null) : null,
    optionFiles: applyOptionFile(study, call, built.stack),
    doubt: request.kind === 'wrapper' ? because.handed(call.at, call.name) : doubtFromShadows(study, call, problems),
  };
}

/** The places, by `keyOf`, whose choice of Ipopt or settings for it reach one of the solves. */
export function placesUsedBy(solves: readonly Solve[]): Set<string> {
  return new Set(solves.flatMap(({ mpopt }) => (mpopt ? ipoptSites(mpopt) : [])).map(({ at }) => keyOf(at)));
}
