/** Finds what a name or a handle stands for, and runs it. */
import { LIMITS } from '../../text/limits';
import { memoized } from '../../text/memo';
import type { Source } from '../../text/source';
import type { FunctionDefinition, Lambda, Program } from '../syntax/ast';
import { parse } from '../syntax/parser';
import { because } from '../values/causes';
import { exposedTo, mergeAll } from '../values/merge';
import { alternatives, cell, number, unknown, type Handle, type Value } from '../values/value';
import { evaluateList } from './expressions';
import { callDefinition } from './functions';
import type { Argument, Call } from './host';
import { RAISED, type Run } from './run';
import { executeBody } from './statements';
import { Variables } from './variables';

const STEPS_PER_CALL = 10;
const STEPS_FOR_RECURSION = LIMITS.evaluationSteps / 10;

export interface Callable {
  readonly program: Program;
  /** Absent for a script. */
  readonly definition?: FunctionDefinition;
}

export function unknownFrom({ at, name }: Call): Value {
  return unknown(because.call(at, name));
}

export function unknownResult(call: Call): Value[] {
  return [unknownFrom(call)];
}

function callableIn(run: Run, source: Source | undefined): Callable | 'unread' | undefined {
  if (!source) return undefined;
  if (!run.host.follows(source)) return 'unread';
  const program = parse(source);
  if (program.kind === 'class') return 'unread';
  return { program, definition: program.kind === 'function' ? program.functions[0] : undefined };
}

const functionsByName = memoized(
  ({ functions }: Program) => new Map(functions.toReversed().map((definition) => [definition.name.name, definition])),
);

function localFunction(program: Program, name: string): Callable | undefined {
  const definition = functionsByName(program).get(name);
  return definition && { program, definition };
}

/** The user's function or script of that name, as code in `from` sees it. */
export function findCallable(run: Run, name: string, from: Program): Callable | 'unread' | undefined {
  return localFunction(from, name) ?? callableIn(run, run.searchPath.find(name, from.source));
}

/** Runs a script's statements in the current workspace. */
export function runScript(call: Call, program: Program, isEvaluatedText = false): void {
  const { run, at } = call;
  const { workspace, nargin, nargout, definition } = run.frame;
  if (isTooDeep(call, program)) {
    workspace.exposeAll(because.depth(at));
    return;
  }
  const frame = { program, workspace, nargin, nargout, call };
  run.within(isEvaluatedText ? { ...frame, definition, evaluatedAt: at } : frame, () => {
    if (!executeBody(run, program.body, at)) throw RAISED;
  });
}

/** Code that has once run past the depth limit is not entered again: each of its calls would only get there too. */
function isTooDeep({ run, at }: Call, code: Program | FunctionDefinition | Lambda): boolean {
  run.charge(STEPS_PER_CALL);
  if (run.bottomless.has(code)) return true;
  if (run.frames.length <= LIMITS.callDepth && run.depth <= 2 * LIMITS.nesting) return false;
  run.shortfalls.push({ at, limit: 'callDepth' });
  run.bottomless.add(code);
  return true;
}

export function invoke({ program, definition }: Callable, call: Call): readonly Value[] {
  const { run, args, at } = call;
  if (!definition) {
    runScript(call, program);
    return [];
  }
  if (isTooDeep(call, definition)) return [unknown(because.depth(at))];
  const open = args.find(({ spread }) => spread)?.value;
  const enter = (given: readonly Argument[]): readonly Value[] =>
    callDefinition(run, program, definition, { call, args: given, open, nargout: number(call.nargout) });
  const isOpenRecursion = run.frames.some(
    (frame) => frame.definition === definition && frame.conditions < run.conditions.length,
  );
  return isOpenRecursion ? recurOnce(call, definition, enter) : enter(args);
}

/** Recursion whose end only a run can find would branch without end, so one call with open arguments stands for the rest. */
function recurOnce(
  call: Call,
  definition: FunctionDefinition,
  enter: (args: readonly Argument[]) => readonly Value[],
): readonly Value[] {
  const { run, at, name } = call;
  const isCovered = run.recurring.has(definition);
  const args = isCovered
    ? []
    : call.args.map((arg) => ({ ...arg, value: exposedTo(arg.value, because.recursion(at, name)) }));
  if (isCovered || run.steps > STEPS_FOR_RECURSION) {
    callUnknown({ ...call, args });
    return unknownResult(call);
  }
  run.recurring.add(definition);
  try {
    return enter(args);
  } finally {
    run.recurring.delete(definition);
  }
}

/** A function that we cannot read. It cannot touch the caller's variables, but it may call what it is handed. */
export function callUnknown(call: Call): void {
  const { run, args, at, name } = call;
  run.host.onUnknownCall(call);
  for (const { value } of args) {
    if (value.kind !== 'handle' || typeof value.target === 'string') continue;
    const { target } = value;
    const supplied = target.parameters.map(() => ({ value: unknown(because.call(at, name)) }));
    run.conditionally(because.call(at, name), () => callLambda(value, target, { ...call, args: supplied, nargout: 1 }));
  }
  run.workspace.takeGlobalsFrom();
  run.mayFail();
}

/** `isBare`: the name stands with no parentheses, so it may be a script. */
export function callFunction(call: Call, isBare = false, from = call.run.enclosingProgram): readonly Value[] {
  const { run, name, at, nargout } = call;
  const local = localFunction(from, name);
  const builtin = local ? undefined : (run.host.model(name) ?? run.builtins.get(name));
  if (builtin) return builtin(call);
  const callable = local ?? findCallable(run, name, from);
  if (typeof callable === 'object') return invoke(callable, call);
  if (isBare && nargout === 0) run.workspace.exposeAll((callable ? because.sideEffect : because.notFound)(at, name));
  callUnknown(call);
  // A name that is no function of the user's may be a variable that unseen code has made.
  const { rest } = run.workspace;
  return rest && isBare && !callable ? [rest] : unknownResult(call);
}

function callLambda(handle: Handle, lambda: Lambda, call: Call): readonly Value[] {
  const { parameters, body } = lambda;
  const { run, args, at } = call;
  if (isTooDeep(call, lambda)) return [unknown(because.depth(at))];
  const workspace = run.newWorkspace();
  workspace.restore({ variables: new Variables(handle.captured) });
  const open = args.find(({ spread }) => spread)?.value;
  parameters.forEach((name, i) => {
    const given = name === 'varargin' ? cell(args.slice(i).map(({ value }) => value)) : args[i]?.value;
    workspace.set(name, open ?? given ?? unknown(because.expression(at)));
  });
  const caller = run.workspace;
  caller.lendGlobalsTo(workspace);
  const results = run.within({ program: handle.program, workspace, call }, () => evaluateList(run, body, call.nargout));
  caller.takeGlobalsFrom(workspace);
  return results.map(({ value }) => value);
}

/** `target` is a handle, or a function's name as text. */
export function callHandle(target: Value, call: Call): readonly Value[] {
  if (target.kind === 'choice') {
    const results = alternatives(target).map((candidate) =>
      call.run.conditionally(target.cause, () => callHandle(candidate, call)),
    );
    return [
      mergeAll(
        results.map(([first]) => first ?? unknown(target.cause)),
        target.cause,
      ),
    ];
  }
  if (target.kind === 'text') return callFunction({ ...call, name: target.text });
  if (target.kind !== 'handle') {
    callUnknown(call);
    return target.kind === 'unknown' ? [unknown(target.cause)] : unknownResult(call);
  }
  if (typeof target.target === 'string') return callFunction({ ...call, name: target.target }, false, target.program);
  return callLambda(target, target.target, call);
}
