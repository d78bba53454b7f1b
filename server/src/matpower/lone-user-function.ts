/** A user function opened on its own, with no script to say that it is one. */
import type { Call } from '../matlab/evaluation/hooks';
import type { FunctionDefinition, Program } from '../matlab/syntax/ast';
import { because } from '../matlab/values/causes';
import { memberOf, struct, text, unknown, type Value } from '../matlab/values/value';
import { locate } from '../text/source';
import { buildOptions } from './ipopt-options';
import { isNumberedUserFunction } from './mentions';
import { directSolve, solveWith, type Solve } from './solve';
import type { Study } from './study';
import { mismatchOf } from './user-function';

/** Names that other solvers and people's own code use too. */
const GENERIC_NAMES = new Set(['tol', 'max_iter', 'delta', 'rho', 'print_level', 'output_file', 'linear_solver']);
const SIGNATURE =
  /^[ \t]*function[ \t]+\[?[ \t]*\w+[ \t]*\]?[ \t]*=[ \t]*\w+[ \t]*\([ \t]*\w+[ \t]*(?:,[ \t]*[\w~]+[ \t]*)?\)/m;

/** A cheap test on the text, ahead of parsing. */
export function mayBeUserFunction(text: string): boolean {
  return SIGNATURE.test(text);
}

function asMatpowerWouldCall(study: Study, call: Call, program: Program, definition: FunctionDefinition): Solve {
  const target: Value = { kind: 'handle', program, target: definition.name.name };
  const [, second] = definition.parameters;
  if (!second)
    return directSolve(study, call, buildOptions(study, call, { userFunction: { target, at: call.at } }), undefined);
  const caller = unknown(because.caller(locate(program.source, second), second.name));
  const open = (member: string, fields: Record<string, Value>): Value =>
    struct(new Map(Object.entries(fields)), memberOf(caller, member));
  const ipopt = open('ipopt', { opt_fname: target, opts: struct(new Map()) });
  const mpopt = open('mpopt', { ipopt, opf: open('opf', { ac: open('ac', { solver: text('IPOPT') }) }) });
  return solveWith(study, call, { kind: 'left', mpopt });
}

/** Tries the function in MATPOWER's place. Undefined unless most of what it sets is Ipopt's. */
export function tryAsUserFunction(
  study: Study,
  program: Program,
  definition: FunctionDefinition,
): { solve: Solve; isSure: boolean } | undefined {
  const { parameters, outputs, name } = definition;
  const { source } = program;
  const isNumbered = isNumberedUserFunction(source.path);
  if (!isNumbered && (outputs.length !== 1 || parameters.length < 1 || parameters.length > 2)) return undefined;
  // MATPOWER's own ipopt_options has the very shape of one.
  if (study.model(name.name)) return undefined;
  const forget = study.checkpoint();
  const call: Call = { run: study.run, name: outputs[0] ?? name.name, args: [], nargout: 1, at: locate(source, name) };
  const solve = asMatpowerWouldCall(study, call, program, definition);
  forget();
  const set = [...solve.handed].flatMap(([option, { current, beaten }]) =>
    [current, ...beaten].some(({ candidates }) =>
      candidates.some(({ layer, sites }) => layer === 'user-function' && sites.some((site) => site.name)),
    )
      ? [option]
      : [],
  );
  const known = set.filter((option) => study.catalog.get(option));
  const keepsItsInput = solve.handed
    .get('dual_inf_tol')
    ?.current.candidates.some(({ kind, layer }) => kind === 'value' && layer !== 'solver');
  if (!isNumbered && (known.length === 0 || 2 * known.length < set.length || !keepsItsInput)) return undefined;
  // A mention of Ipopt is no evidence: people's own option structs name their solver too.
  const evidence = isNumbered ? undefined : /^mpopt/i.test(parameters[1]?.name ?? '') ? 'inputs' : 'shape';
  const isSure = evidence !== 'shape' || known.some((option) => !GENERIC_NAMES.has(option));
  const found = { program, definition };
  const use = { name: name.name, at: call.at, inputs: 2, found, mismatch: mismatchOf(found, 2) } as const;
  return { solve: { ...solve, kind: 'left', evidence, userFunctions: isNumbered ? [use] : [] }, isSure };
}
