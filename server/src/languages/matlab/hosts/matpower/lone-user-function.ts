/** A user function opened on its own, with no script to say that it is one. */
import { MATPOWER_LAYERS } from '../../../../hosts/matpower';
import { because } from '../../../../model/cause';
import { locate } from '../../../../text/source';
import type { Call } from '../../evaluation/hooks';
import { isNumberedUserFunction } from '../../../../model/languages';
import type { FunctionDefinition, Program } from '../../syntax/ast';
import { memberOf, struct, text, unknown, type Value } from '../../values/value';
import { buildOptions } from './ipopt-options';
import type { Matpower } from './matpower';
import { noticesFor } from './notices';
import { previewOf, solveWith, type MatpowerSolve } from './solve';
import { mismatchOf } from './user-function';
import { mayBeUserFunction } from './user-function-shape';

/** Names that other solvers and people's own code use too. */
const GENERIC_NAMES = new Set(['tol', 'max_iter', 'delta', 'rho', 'print_level', 'output_file', 'linear_solver']);

function asMatpowerWouldCall(
  matpower: Matpower,
  call: Call,
  program: Program,
  definition: FunctionDefinition,
): MatpowerSolve {
  const target: Value = { kind: 'handle', program, target: definition.name.name };
  const [, second] = definition.parameters;
  if (!second)
    return previewOf(matpower, call, buildOptions(matpower, call, { userFunction: { target, at: call.at } }));
  const caller = unknown(because.caller(locate(program.source, second), second.name));
  const open = (member: string, fields: Record<string, Value>): Value =>
    struct(new Map(Object.entries(fields)), memberOf(caller, member));
  const ipopt = open('ipopt', { opt_fname: target, opts: struct(new Map()) });
  const mpopt = open('mpopt', { ipopt, opf: open('opf', { ac: open('ac', { solver: text('IPOPT') }) }) });
  return solveWith(matpower, call, { kind: 'unused-options', mpopt });
}

/** Tries the function in MATPOWER's place. Undefined unless most of what it sets is Ipopt's. */
export function tryAsUserFunction(
  matpower: Matpower,
  program: Program,
  definition: FunctionDefinition,
): { solve: MatpowerSolve; isLikely: boolean } | undefined {
  const { parameters, outputs, name } = definition;
  const { source } = program;
  const isNumbered = isNumberedUserFunction(source.path);
  if (!isNumbered && (outputs.length !== 1 || parameters.length < 1 || parameters.length > 2)) return undefined;
  if (!isNumbered && !mayBeUserFunction(source, matpower.catalog)) return undefined;
  // MATPOWER's own ipopt_options has the very shape of one.
  if (matpower.recorder.model(name.name)) return undefined;
  const forget = matpower.recorder.checkpoint();
  const call: Call = {
    run: matpower.run,
    name: outputs[0] ?? name.name,
    args: [],
    nargout: 1,
    at: locate(source, name),
  };
  const solve = asMatpowerWouldCall(matpower, call, program, definition);
  forget();
  const set = [...solve.handed].flatMap(([option, { current, beaten }]) =>
    [current, ...beaten].some(({ candidates }) =>
      candidates.some(({ layer, sites }) => layer === MATPOWER_LAYERS.userFunction && sites.some((site) => site.name)),
    )
      ? [option]
      : [],
  );
  const known = set.filter((option) => matpower.catalog.get(option));
  const keepsItsInput = solve.handed
    .get('dual_inf_tol')
    ?.current.candidates.some(({ kind, layer }) => kind === 'value' && layer !== MATPOWER_LAYERS.solver);
  if (!isNumbered && (known.length === 0 || 2 * known.length < set.length || !keepsItsInput)) return undefined;
  // A mention of Ipopt is no evidence: people's own option structs name their solver too.
  const isGuess = !isNumbered && !/^mpopt/i.test(parameters[1]?.name ?? '');
  const isLikely = !isGuess || known.some((option) => !GENERIC_NAMES.has(option));
  const reach = isNumbered ? solve.reach : isGuess ? 'never' : 'maybe';
  const found = { program, definition };
  const use = { name: name.name, at: call.at, inputs: 2, found, mismatch: mismatchOf(found, 2) } as const;
  const unused = { ...solve, kind: 'unused-options', reach, isGuess, userFunctions: isNumbered ? [use] : [] } as const;
  return {
    solve: { ...unused, notices: parameters.length > 1 ? solve.notices : () => noticesFor(unused, source) },
    isLikely,
  };
}
