/** MATPOWER's own functions, modelled rather than read. */
import { isAtLeast } from '../../../../hosts/matpower-versions';
import { because } from '../../../../model/cause';
import type { Site } from '../../../../model/site';
import { each, valuesOf } from '../../builtins/define';
import { callFunction, findCallable, inert, invoke, shadowOf, unknownFrom } from '../../evaluation/calls';
import type { Call } from '../../evaluation/hooks';
import { reachOfCall } from '../../library';
import { dottedPath } from '../../syntax/ast';
import { assignInto } from '../../values/assignment';
import { valueAt } from '../../values/fields';
import { mapCandidates } from '../../values/merge';
import {
  ABSENT,
  alternatives,
  EMPTY,
  isEmpty,
  logical,
  number,
  scalarOf,
  struct,
  text,
  textOf,
  type Value,
} from '../../values/value';
import { copyInto } from '../nested-copy';
import { buildOptions, mpoptValue, type Inputs } from './ipopt-options';
import type { Matpower } from './matpower';
import { cameFromMpoption, isOptions, namesIpopt, SOLVER_PATHS } from './mpopt';
import { mpoption } from './mpoption';
import { previewOf, solveWith, type MatpowerSolve, type Problem } from './solve';
import { isSolverName } from './solver-names';

type Model = (call: Call, matpower: Matpower) => readonly Value[];

interface Solver {
  readonly problem?: Problem;
  /** It takes `opf`'s many argument lists, rather than (case, mpopt, ...). */
  readonly likeOpf?: boolean;
  readonly quieter?: boolean;
  /** It does its work without calling `opf`. */
  readonly standsAlone?: boolean;
}

/** Where `opf` finds its options, by the number of arguments. */
const OPF_POSITIONS: Readonly<Record<number, number>> = {
  2: 1,
  3: 2,
  5: 4,
  7: 6,
  8: 7,
  9: 4,
  10: 9,
  12: 4,
  14: 9,
  17: 9,
};

const NO_ENTRY = `loadcase savecase printpf define_constants idx_bus idx_gen idx_brch idx_cost idx_ct idx_dcline mpver
  ext2int int2ext scale_load total_load apply_changes add_userfcn remove_userfcn run_userfcn toggle_dcline toggle_iflims
  toggle_reserves toggle_softlims makeYbus makeSbus makeSdzip makeBdc makeJac makePTDF makeLODF makeAang pfsoln newtonpf
  fdpf gausspf radial_pf opf_setup case_info loadmd most_summary install_matpower t_ok t_is t_begin t_end t_skip
  makeB makeApq makeAvl makeAy totcost polycost modcost isload hasPQcap bustypes compare_case get_losses
  find_islands extract_islands load2disp`;

function optionsArgument({ args }: Call, { likeOpf }: Solver): Value | undefined {
  const position = likeOpf ? OPF_POSITIONS[args.length] : 1;
  const open = args.slice(0, likeOpf ? undefined : 2).find(({ spread }) => spread);
  if (open) return args.findLast(({ value }) => isOptions(value))?.value ?? open.value;
  const value = position === undefined ? undefined : args[position]?.value;
  return value && (isEmpty(value) || value.kind === 'numeric') ? undefined : value;
}

function withOption(mpopt: Value, name: string, value: Value, call: Call, site: Site = { at: call.at }): Value {
  return assignInto(mpopt, [{ kind: 'field', name: text(name), site }], value, because.call(call.at, call.name));
}

/** The options as the solver passes them on, and as a user function therefore sees them. */
function passedOn(given: Value, { problem, quieter }: Solver, call: Call): Value {
  const mpopt = problem === 'dc' ? withOption(given, 'model', text('DC'), call) : given;
  if (!quieter) return mpopt;
  return mapCandidates(valueAt(mpopt, 'verbose'), (verbose) => {
    const level = scalarOf(verbose);
    return level ? withOption(mpopt, 'verbose', number(level - 1), call, verbose.sites?.[0]) : mpopt;
  });
}

function checkSolverName(matpower: Matpower, call: Call, { mpopt, problems }: MatpowerSolve): void {
  if (!mpopt) return;
  for (const problem of problems) {
    const chosen = valueAt(mpopt, SOLVER_PATHS[problem]);
    for (const name of alternatives(chosen)) {
      // An old code such as 580 is no name, though the DC solvers still take theirs.
      const written = textOf(name) ?? (problem === 'ac' ? scalarOf(name)?.toString() : undefined);
      if (written === undefined || isSolverName(call, matpower.version, problem, written)) continue;
      const [site] = name.sites ?? [];
      const reach = chosen === name && problems.length === 1 ? reachOfCall(call) : 'maybe';
      matpower.record({
        kind: 'refused-solver',
        name: written,
        problem,
        at: site?.value ?? site?.at ?? call.at,
        reach,
      });
    }
  }
}

/** A solver reads many fields that only `mpoption` fills in. */
function checkWhole(matpower: Matpower, call: Call, given: Value | undefined): void {
  if (given?.kind !== 'struct' || given.rest || cameFromMpoption(given) || given.fields.has('model')) return;
  const { run, args, name } = call;
  const { expression, at = call.at } = args.find(({ value }) => value === given) ?? {};
  const mayBeWhole = expression ? run.workspace.mayBeInherited.has(dottedPath(expression)?.[0] ?? '') : false;
  const isSure = !mayBeWhole && (run.frames.length === 1 || run.frames[0]?.workspace.mayBeInherited.size === 0);
  matpower.record({
    kind: 'partial-options',
    at,
    solver: name,
    reach: isSure ? reachOfCall(call) : 'maybe',
  });
}

function solver(how: Solver): Model {
  return (call, matpower) => {
    const given = optionsArgument(call, how);
    const mpopt = given && passedOn(given, how, call);
    matpower.probe();
    if (!how.standsAlone && call.name !== 'opf' && shadowOf(call.run, 'opf')) {
      const args = [call.args[0] ?? { value: unknownFrom(call) }, { value: mpopt ?? matpower.defaults }];
      callFunction({ ...call, name: 'opf', args, nargout: 2 });
      return inert(call);
    }
    const solve = solveWith(matpower, call, { kind: 'call', mpopt, problem: how.problem });
    matpower.recordSolve(solve, given);
    checkSolverName(matpower, call, solve);
    checkWhole(matpower, call, given);
    return inert(call);
  };
}

function ipoptOptions(matpower: Matpower, call: Call): Value {
  const [overrides, second] = call.args;
  let inputs: Inputs = { overrides: overrides?.value };
  if (second && !isEmpty(second.value)) {
    const isName =
      second.value.kind === 'text' ||
      (second.value.kind === 'choice' && second.value.candidates.every(({ kind }) => kind === 'text'));
    inputs = {
      ...inputs,
      ...(isName
        ? {
            userFunction: {
              target: mapCandidates(second.value, (name) => ({ ...name, sites: undefined })),
              at: second.at ?? call.at,
            },
          }
        : { mpopt: second.value }),
    };
  }
  const built = buildOptions(matpower, call, inputs);
  matpower.recordSolve(previewOf(matpower, call, built, inputs.mpopt), inputs.mpopt);
  return built.result();
}

/** `mpopt2nlpopt` and `mpopt2qpopt`, which fill `ipopt_opt` only if the solver is Ipopt already. */
function toOptModel(problem: Problem): Model {
  return (call, matpower) => {
    const [mpopt, , named = EMPTY] = valuesOf(call);
    if (!mpopt) return inert(call);
    const chosenBy =
      isEmpty(named) || /^opf\./.test(textOf(named) ?? '') ? problem : textOf(named) === 'most' ? 'most' : undefined;
    const alg = mapCandidates(chosenBy ? mpoptValue(matpower, mpopt, SOLVER_PATHS[chosenBy]) : named, (name) =>
      name.kind === 'text' ? text(name.text.toUpperCase().replace('DEFAULT', 'MIPS')) : name,
    );
    const ipoptOpt = mapCandidates(alg, (name) =>
      name.kind === 'text' && !namesIpopt(name) ? ABSENT : buildOptions(matpower, call, { mpopt }).result(),
    );
    if (ipoptOpt.kind !== 'absent') matpower.handedOver.add(mpopt);
    const fields = { alg, verbose: mpoptValue(matpower, mpopt, 'verbose'), ipopt_opt: ipoptOpt };
    return [struct(new Map(Object.entries(fields).filter(([, value]) => value.kind !== 'absent')))];
  };
}

// Without Ipopt there is nothing to resolve, so it is taken to be installed.
const haveFeature: Model = (call, matpower) => {
  if (call.args.length !== 1 || textOf(call.args[0]?.value) !== 'ipopt') return inert(call);
  matpower.probe();
  return [logical(true)];
};

/** Before MATPOWER has a function, the name is the user's, or the call fails. */
function addedIn(since: string, model: Model): Model {
  return (call, matpower) => {
    if (isAtLeast(matpower.version, since)) return model(call, matpower);
    const own = findCallable(call.run, call.name, call.run.enclosingProgram);
    if (typeof own === 'object') return invoke(own, call);
    call.run.failIfGuarded();
    matpower.record({ kind: 'newer-function', call, since, reach: reachOfCall(call) });
    return model(call, matpower);
  };
}

const powerFlow: Model = (call, matpower) => {
  const mpopt = call.args[1]?.value;
  if (!mpopt) return inert(call);
  matpower.record({ kind: 'power-flow', call, mpopt });
  // A power flow reads none of Ipopt's options, so one that was set too late stays so.
  if (matpower.recorder.lastSolveOf(mpopt)) call.run.used.delete(mpopt);
  return inert(call);
};

export const FUNCTIONS: ReadonlyMap<string, Model> = new Map(
  Object.entries<Model>({
    ...each(NO_ENTRY, () => inert),
    ...each('runpf rundcpf runcpf', () => powerFlow),
    ...each('run_pf run_cpf', () => addedIn('8.0', powerFlow)),
    runopf: solver({}),
    runopf_w_res: solver({}),
    run_opf: addedIn('8.0', solver({ standsAlone: true })),
    opf: solver({ likeOpf: true }),
    rundcopf: solver({ problem: 'dc' }),
    dcopf: solver({ problem: 'dc', likeOpf: true }),
    runuopf: solver({ quieter: true }),
    uopf: solver({ quieter: true, likeOpf: true }),
    runduopf: solver({ problem: 'dc', quieter: true }),
    most: solver({ problem: 'most', standsAlone: true }),
    opf_args: (call, matpower) => [
      unknownFrom(call),
      call.nargout === 2 ? (optionsArgument(call, { likeOpf: true }) ?? matpower.defaults) : unknownFrom(call),
    ],
    mpopt2nlpopt: toOptModel('ac'),
    mpopt2qpopt: toOptModel('dc'),
    have_fcn: haveFeature,
    have_feature: addedIn('7.1', haveFeature),
    mpoption: (call, matpower) => [mpoption(matpower, call)],
    ipopt_options: (call, matpower) => [ipoptOptions(matpower, call)],
    nested_struct_copy: (call) => {
      const [target, source] = valuesOf(call);
      return target && source ? [copyInto(target, source)] : inert(call);
    },
  }),
);
