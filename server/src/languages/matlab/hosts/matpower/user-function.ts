/** The function that `ipopt.opt` or `ipopt.opt_fname` names. */
import { because } from '../../../../model/cause';
import { locate, type Location } from '../../../../text/source';
import { callHandle, findCallable, invoke, LIBRARY_CODE, type Callable } from '../../evaluation/calls';
import type { Call } from '../../evaluation/hooks';
import { Raised } from '../../evaluation/run';
import { valueAt } from '../../values/fields';
import { exposedTo, mapCandidates } from '../../values/merge';
import { ABSENT, isEmpty, scalarOf, text, unknown, type Single, type Struct, type Value } from '../../values/value';
import type { UserFunctionUse } from './journal';

/** A name or a handle; absent when there is none. A name wins over a number. */
export function userFunctionOf(mpopt: Value): Value {
  const numbered = mapCandidates(valueAt(mpopt, 'ipopt.opt'), (opt) => {
    if (opt.kind === 'unknown') return opt;
    const index = scalarOf(opt);
    return index ? { ...text(`ipopt_user_options_${index}`), sites: opt.sites } : ABSENT;
  });
  return mapCandidates(valueAt(mpopt, 'ipopt.opt_fname'), (name) =>
    name.kind === 'absent' || isEmpty(name) ? numbered : name,
  );
}

// MATPOWER cannot see a file's local functions. Octave, though, makes a script's functions global as it passes them.
function findFromMatpower({ run, at }: Call, name: string): Callable | 'unread' | undefined {
  const program = run.enclosingProgram;
  const functions = program.kind === 'script' ? program.functions.filter((local) => local.name.start < at.start) : [];
  run.charge(program.functions.length);
  const isLocal = functions.some((local) => local.name.name === name);
  return findCallable(run, name, isLocal ? program : { ...program, functions: [], source: LIBRARY_CODE });
}

export function mismatchOf({ definition }: Callable, inputs: number): UserFunctionUse['mismatch'] {
  if (!definition || definition.outputs.length === 0) return 'no-output';
  const { parameters } = definition;
  return parameters.length < inputs && parameters.at(-1)?.name !== 'varargin' ? 'too-few-inputs' : undefined;
}

interface UserFunctionCall {
  readonly call: Call;
  readonly opt: Struct;
  /** Absent in the form `ipopt_options(overrides, 'name')`. */
  readonly mpopt: Value | undefined;
  readonly uses: UserFunctionUse[];
  readonly running: Set<unknown>;
}

function callNamed(
  { call, opt }: UserFunctionCall,
  inner: Call,
  use: UserFunctionUse,
): [Value | undefined, UserFunctionUse] {
  const found = findFromMatpower(call, use.name);
  if (typeof found !== 'object') return [exposedTo(opt, because.notFound(use.at, use.name)), use];
  const mismatch = mismatchOf(found, use.inputs);
  if (mismatch) return [undefined, { ...use, found, mismatch }];
  const { missingArguments } = call.run;
  const before = missingArguments.length;
  const [result] = invoke(found, inner);
  const lacksInput = missingArguments.slice(before).some(({ definition }) => definition === found.definition);
  const lacksOutput = result?.kind === 'unknown' && result.isUnsetOutputOf === found.definition;
  return [
    result,
    { ...use, found, mismatch: lacksInput ? 'too-many-inputs' : lacksOutput ? 'unset-output' : undefined },
  ];
}

function callOne(request: UserFunctionCall, target: Single, namedAt: Location, isOneOfSeveral: boolean): Value {
  const { call, opt, mpopt, uses, running } = request;
  if (target.kind === 'absent') return opt;
  if (target.kind === 'unknown') return exposedTo(opt, target.cause);
  const at = target.sites?.[0]?.value ?? target.sites?.[0]?.at ?? namedAt;
  const name = target.kind === 'text' ? target.text : 'the user function';
  const inner: Call = { ...call, args: (mpopt ? [opt, mpopt] : [opt]).map((value) => ({ value })), nargout: 1 };
  const identity = target.kind === 'handle' ? target.target : name;
  if (running.has(identity)) return exposedTo(opt, because.sideEffect(at, name));
  running.add(identity);
  try {
    if (target.kind !== 'text') return callHandle(target, inner)[0] ?? unknown(because.call(at, name));
    const [result, use] = callNamed(request, inner, { name, at, inputs: mpopt ? 2 : 1, isOneOfSeveral });
    uses.push(use);
    return result ?? exposedTo(opt, because.sideEffect(at, name));
  } catch (error) {
    if (!(error instanceof Raised)) throw error;
    return unknown(because.call(at, name));
  } finally {
    running.delete(identity);
  }
}

/** What becomes of `opt`. */
export function applyUserFunction(request: UserFunctionCall, target: Value, namedAt: Location): Value {
  return mapCandidates(target, (candidate) => callOne(request, candidate, namedAt, target.kind === 'choice'));
}

const NAMING = /[\w.]*(?:\bopt(?:_fname)?|IPOPT_OPT)['"]?\s*[,=][\s.]*$/;

/** From `ipopt.opt`, `ipopt.opt_fname` or their value, to the function. */
export function linkTo({ at, found }: UserFunctionUse): { at: Location; target: Location }[] {
  const naming = NAMING.exec(at.source.text.slice(Math.max(0, at.start - 100), at.start))?.[0] ?? '';
  const target = found && locate(found.program.source, found.definition?.name ?? { start: 0, end: 0 });
  return target ? [{ at: { ...at, start: at.start - naming.length }, target }] : [];
}
