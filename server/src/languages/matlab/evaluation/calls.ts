/** Finds what a name or a handle stands for, and runs it. */
import { because } from '../../../model/cause';
import { LIMITS } from '../../../text/limits';
import { memoized } from '../../../text/memo';
import type { Source } from '../../../text/source';
import type { FunctionDefinition, Lambda, Program } from '../syntax/ast';
import { codeOf, isLargeData } from '../syntax/code';
import { parse } from '../syntax/parser';
import { exposedTo, mergeAll } from '../values/merge';
import { alternatives, cell, isKnown, number, unknown, type Handle, type Unknown, type Value } from '../values/value';
import { oneOf, perhaps } from './branches';
import { evaluateList } from './expressions';
import { callDefinition } from './functions';
import type { Argument, Builtin, Call } from './hooks';
import { handOver, loseHandles, mayCallLostHandles } from './lost-handles';
import { UNWOUND, type Run } from './run';
import { mayRewriteArguments, mayRewriteFilesNamedIn } from './side-effects';
import { executeBody } from './statements';

const STEPS_PER_CALL = 10;
const STEPS_FOR_RECURSION = LIMITS.evaluationSteps / 10;

export interface Callable {
  readonly program: Program;
  /** Absent for a script. */
  readonly definition?: FunctionDefinition;
}

export function unknownFrom({ at, name }: Call): Unknown {
  return unknown(because.call(at, name));
}

export function unknownResult(call: Call): Value[] {
  return [unknownFrom(call)];
}

/** A function that changes no variable and runs no solver, and whose result we do not work out. */
export const inert: Builtin = (call) => {
  call.run.mayFail();
  return unknownResult(call);
};

function callableIn(source: Source | 'unread' | undefined): Callable | 'unread' | undefined {
  if (typeof source !== 'object') return source;
  if (isLargeData(source)) return 'unread';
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
  return localFunction(from, name) ?? callableIn(run.searchPath.find(name, from.source)?.source);
}

/** Stands for a library's code as a caller, which sees none of the user's private folders. */
export const LIBRARY_CODE: Source = { path: '', text: '' };

/** The user's own file that takes the place of a library's function. */
export function shadowOf(run: Run, name: string, caller = LIBRARY_CODE): Source | undefined {
  const { source, entry } = run.searchPath.find(name, caller) ?? {};
  const isUsers = typeof source === 'object' && !entry?.isAfterLibraries && !run.hooks.isLibraryFile(name, source);
  return isUsers ? source : undefined;
}

/** Whether a dotted name is that of a function or a class in a package. */
export function isInPackage(run: Run, name: string): boolean {
  return (run.hooks.model(name) ?? run.searchPath.find(name, run.enclosingProgram.source)) !== undefined;
}

function imported(run: Run, name: string): string {
  const named = [...run.workspace.imports].map((entry) => entry.replace(/\*$/, name));
  return named.find((entry) => entry.endsWith(`.${name}`) && isInPackage(run, entry)) ?? name;
}

/** A class with a superclass may be a handle, whose properties any call can change. A setter can change them too. */
const CHANGES_PROPERTIES = /^[ \t]*(?:classdef\b.*<|function\b.*\b[gs]et\.)/m;

function construct(call: Call, from: Program): Value {
  const source = call.run.searchPath.find(call.name, from.source)?.source;
  const code = typeof source === 'object' && !isLargeData(source) ? codeOf(source) : '';
  mayRewriteFilesNamedIn(call, code);
  return { ...unknownFrom(call), changingClass: CHANGES_PROPERTIES.test(code) ? call.name : undefined };
}

/** Runs a script's statements in the current workspace. */
export function runScript(call: Call, program: Program, kind: 'file' | 'text' = 'file'): void {
  const { run, at } = call;
  const { workspace, nargin, nargout, definition } = run.frame;
  if (isTooDeep(call, program)) {
    workspace.exposeAll(because.depth(at));
    run.fileSystem.mayChangeAll(because.depth(at));
    return;
  }
  const frame = { program, workspace, nargin, nargout, call };
  run.within(kind === 'text' ? { ...frame, definition, evaluatedAt: at } : frame, () => {
    if (!executeBody(run, program.body, at)) throw UNWOUND;
  });
}

/** Code that has once run past the depth limit is not entered again: each of its calls would only get there too. */
function isTooDeep({ run, at }: Call, code: Program | FunctionDefinition | Lambda): boolean {
  run.charge(STEPS_PER_CALL);
  if (run.bottomless.has(code)) return true;
  if (run.frames.length <= LIMITS.callDepth && run.depth <= 2 * LIMITS.nesting) return false;
  run.limitsHit.push({ at, limit: 'callDepth' });
  run.bottomless.add(code);
  return true;
}

export function invoke({ program, definition }: Callable, call: Call): readonly Value[] {
  const { run, args, at } = call;
  if (!definition) {
    runScript(call, program);
    return [];
  }
  const skip = (): void => {
    for (const { value } of args) handOver(call, value);
    handOver(call, { kind: 'handle', program, target: definition.name.name });
  };
  const isTrial = run.tried.has(definition.name.name) && !run.recurring.has(definition);
  if (!isTrial && isTooDeep(call, definition)) {
    skip();
    return [unknown(because.depth(at))];
  }
  const open = args.find(({ spread }) => spread)?.value;
  const enter = (given: readonly Argument[]): readonly Value[] =>
    callDefinition(run, program, definition, { call, args: given, open, nargout: number(call.nargout) });
  const isOpenRecursion = run.frames.some(
    (frame) => frame.definition === definition && frame.conditions < run.conditions.length,
  );
  if (!isOpenRecursion && !isTrial) return enter(args);
  if (isTrial || run.recurring.has(definition) || run.steps <= STEPS_FOR_RECURSION)
    return recurOnce(call, definition, enter);
  callUnknown(call);
  skip();
  return unknownResult(call);
}

/** Recursion whose end only a run can find would branch without end, so one call with open arguments stands for the rest. */
function recurOnce(
  call: Call,
  definition: FunctionDefinition,
  enter: (args: readonly Argument[]) => readonly Value[],
): readonly Value[] {
  const { run, at, name } = call;
  if (run.recurring.has(definition)) {
    for (const { value } of call.args) handOver(call, value);
    callUnknown({ ...call, args: [] });
    return unknownResult(call);
  }
  const args = call.args.map((arg) => ({ ...arg, value: exposedTo(arg.value, because.recursion(at, name)) }));
  run.recurring.add(definition);
  try {
    return enter(args);
  } finally {
    run.recurring.delete(definition);
  }
}

/** A function that we cannot read. It cannot touch the caller's variables, but it may use what it is handed. */
export function callUnknown(call: Call): void {
  const { run, args, at, name } = call;
  run.hooks.onUnknownCall(call);
  noteInspection(call);
  mayRewriteArguments(call);
  for (const { value } of args) {
    // A solve in an anonymous function is shown where the function is handed over.
    if (value.kind === 'handle' && typeof value.target !== 'string') {
      const supplied = value.target.parameters.map(() => ({ value: unknown(because.call(at, name)) }));
      perhaps(run, because.call(at, name), () =>
        callHandle(value, { ...call, args: supplied, nargout: Math.max(1, call.nargout) }),
      );
    }
    handOver(call, value);
  }
  if (args.some(({ value }) => !isKnown(value))) mayCallLostHandles(call);
  run.workspace.takeGlobalsFrom();
  run.mayFail();
}

/** The value may be a handle, a method or a function in a package. */
export function callUnknownValue(call: Call): void {
  mayCallLostHandles(call);
  callUnknown(call);
}

/** For a call that has a model by its name, but not one that fits. */
export const unread: Builtin = (call) => {
  callUnknown(call);
  return unknownResult(call);
};

/** `solve(om, opt)` is another way to write `om.solve(opt)`. */
function tellOfMethodAsFunction(call: Call): void {
  const [owner, ...args] = call.args;
  if (owner?.value.kind !== 'unknown' || owner.expression?.kind !== 'name') return;
  call.run.hooks.method(call.name)?.({ ...call, name: `${owner.expression.name}.${call.name}`, args });
}

/** They call the handle that they are given, and do not keep it. */
const CALLERS = new Set(['feval', 'cellfun', 'arrayfun', 'onCleanup']);

/** They hand a struct on, or go by a field's name. */
const PASSES_ON = new Set(['struct', 'setfield', 'deal', 'feval', 'isstruct', 'isempty']);

function noteInspection({ run, args }: Call): void {
  for (const { value } of args) if (value.kind !== 'numeric' && value.kind !== 'unknown') run.inspected.add(value);
}

export function callFunction(written: Call, from = written.run.enclosingProgram): readonly Value[] {
  const { run, at, args, nargout, isBare } = written;
  const call = run.workspace.imports.size > 0 ? { ...written, name: imported(run, written.name) } : written;
  const { name } = call;
  const local = localFunction(from, name);
  const model = local ? undefined : run.hooks.model(name);
  const shadow = model && shadowOf(run, name, from.source);
  if (shadow) run.hooks.onShadowed(name, shadow);
  const builtin = local || shadow ? undefined : (model ?? run.builtins.get(name));
  // People do call their own files input.m or grid.m.
  if (builtin && !(builtin === inert && !model && shadowOf(run, name, from.source))) {
    if (!model && !PASSES_ON.has(name)) noteInspection(call);
    const results = builtin(call).slice(0, Math.max(1, nargout));
    const mayKeepHandles = !model && !CALLERS.has(name) && !results.every(isKnown);
    if (mayKeepHandles) for (const { value } of args) loseHandles(run, value, at);
    return results;
  }
  const callable = local ?? findCallable(run, name, from);
  if (typeof callable === 'object') return invoke(callable, call);
  if (!callable) tellOfMethodAsFunction(call);
  // With no arguments and no result, it may be a script.
  const doubt = callable ? because.sideEffect : isBare ? because.notFound : because.mayReplace;
  if (args.length === 0 && nargout === 0) run.workspace.exposeAll(doubt(at, name));
  callUnknown(call);
  if (callable) return [construct(call, from)];
  // A name that is no function of the user's may be a variable that unseen code has made.
  const { rest } = run.workspace;
  return rest && isBare ? [rest] : unknownResult(call);
}

function callLambda(handle: Handle, lambda: Lambda, call: Call): readonly Value[] {
  const { parameters, body } = lambda;
  const { run, args, at } = call;
  if (isTooDeep(call, lambda)) {
    callUnknown({ ...call, args: [] });
    run.fileSystem.mayChangeAll(because.depth(at));
    return [unknown(because.depth(at))];
  }
  const workspace = run.newWorkspace();
  workspace.replaceVariables(handle.captured);
  const open = args.find(({ spread }) => spread)?.value;
  parameters.forEach((name, i) => {
    const given = name === 'varargin' ? cell(args.slice(i).map(({ value }) => value)) : args[i]?.value;
    workspace.set(name, open ?? given ?? unknown(because.expression(at)));
  });
  const caller = run.workspace;
  caller.lendGlobalsTo(workspace);
  const results = run.within({ program: handle.program, workspace, call, evaluatedAt: handle.evaluatedAt }, () =>
    evaluateList(run, body, call.nargout),
  );
  caller.takeGlobalsFrom(workspace);
  return results.map(({ value }) => value);
}

/** `target` is a handle, or a function's name as text. */
export function callHandle(target: Value, call: Call): readonly Value[] {
  if (target.kind === 'choice') {
    const ways = alternatives(target).map((candidate) => () => callHandle(candidate, call));
    const results = oneOf(call.run, target.cause, ways);
    return [
      mergeAll(
        results.map(([first]) => first ?? unknown(target.cause)),
        target.cause,
      ),
    ];
  }
  if (target.kind === 'text') return callFunction({ ...call, name: target.text });
  if (target.kind !== 'handle') {
    callUnknownValue(call);
    return target.kind === 'unknown' ? [unknown(target.cause)] : unknownResult(call);
  }
  if (typeof target.target === 'string') return callFunction({ ...call, name: target.target }, target.program);
  return callLambda(target, target.target, call);
}
