/** Binds a user function's arguments, runs its body and collects its results. */
import { because } from '../../../model/cause';
import type { FunctionDefinition, Program } from '../syntax/ast';
import { merge } from '../values/merge';
import { ABSENT, alternatives, cell, number, storedAt, struct, textOf, unknown, type Value } from '../values/value';
import { evaluate } from './expressions';
import type { Argument, Call } from './hooks';
import { UNWOUND, type Run } from './run';
import { executeBody } from './statements';
import type { Workspace } from './workspace';

interface Invocation {
  /** Absent when the function is opened on its own. */
  readonly call?: Call;
  readonly args: readonly Argument[];
  /** Set when the number of arguments is unknown: it stands for that number, and for the arguments from a spread on. */
  readonly open?: Value;
  readonly nargout: Value;
}

/** The struct that an `arguments` block makes of name-value pairs. */
function namedArguments(run: Run, definition: FunctionDefinition, name: string, pairs: readonly Argument[]): Value {
  const fields = new Map<string, Value>();
  for (const { field, fallback, name: owner } of definition.declarations) {
    if (owner === name && field && fallback)
      fields.set(field, storedAt(evaluate(run, fallback), { at: run.locate(fallback) }));
  }
  for (let i = 0; i < pairs.length; i += 2) {
    const field = textOf(pairs[i]?.value);
    const given = pairs[i + 1];
    if (field === undefined || !given) return unknown(because.expression(run.locate(definition.name)));
    fields.set(field, given.value);
  }
  return struct(fields);
}

function bind(run: Run, definition: FunctionDefinition, { args, open }: Invocation): void {
  const spreadAt = args.findIndex(({ spread }) => spread);
  definition.parameters.forEach(({ name }, i) => {
    const isOpen = spreadAt >= 0 && (i >= spreadAt || name === 'varargin');
    const declaration = definition.declarations.find((declared) => declared.name === name);
    let value = args[i]?.value;
    if (isOpen) value = value?.kind === 'unknown' ? value : open;
    else if (name === 'varargin') value = cell(args.slice(i).map((arg) => arg.value));
    else if (declaration?.field) value = namedArguments(run, definition, name, args.slice(i));
    if (declaration?.fallback && !declaration.field && (!value || isOpen)) {
      const fallback = evaluate(run, declaration.fallback);
      value = value && 'cause' in value ? merge(fallback, value, { cause: value.cause }) : fallback;
    }
    if (value) run.workspace.set(name, value);
  });
}

function resultsOf(run: Run, definition: FunctionDefinition): Value[] {
  const missing = unknown(because.expression(run.locate(definition.name)));
  return definition.outputs.flatMap((name) => {
    const value = run.workspace.variables.get(name) ?? run.workspace.rest ?? ABSENT;
    if (name === 'varargout') return value.kind === 'cell' ? value.items : [missing];
    run.noteUse(value);
    const present = alternatives(value).filter(({ kind }) => kind !== 'absent');
    return value.kind === 'choice' && present.length > 1
      ? [{ ...value, candidates: present }]
      : [present[0] ?? { ...unknown(because.unset(run.locate(definition.name), name)), isUnsetOutputOf: definition }];
  });
}

/** A nested function reads and writes the variables of the one around it. */
function sharedWorkspace(run: Run, { parent }: FunctionDefinition): Workspace | undefined {
  return parent && run.frames.findLast((frame) => frame.definition === parent)?.workspace;
}

/** `inspect` sees the function's variables as it leaves them. */
export function callDefinition(
  run: Run,
  program: Program,
  definition: FunctionDefinition,
  invocation: Invocation,
  inspect?: (workspace: Workspace) => void,
): readonly Value[] {
  const { call, args, open, nargout } = invocation;
  const workspace = run.newWorkspace();
  const outer = sharedWorkspace(run, definition);
  run.charge(outer?.variables.size ?? 0);
  if (outer) run.reaches++;
  const own = new Set([...definition.parameters.map(({ name }) => name), ...definition.outputs]);
  if (outer) for (const [name, value] of outer.variables.all()) if (!own.has(name)) workspace.set(name, value);
  const nargin = open && 'cause' in open ? unknown(open.cause) : number(args.length);
  const caller = run.workspace;
  caller.lendGlobalsTo(workspace);
  run.entered.add(definition);
  return run.within({ program, workspace, definition, call, nargin, nargout }, () => {
    bind(run, definition, invocation);
    const execute = (): boolean => executeBody(run, definition.body, run.locate(definition.name));
    if (!run.unwinding(execute, () => workspace.cleanUp(workspace.cleanups.keys()))) throw UNWOUND;
    if (outer) for (const [name, value] of workspace.variables.all()) if (!own.has(name)) outer.set(name, value);
    caller.takeGlobalsFrom(workspace);
    inspect?.(workspace);
    const results = resultsOf(run, definition).slice(0, Math.max(1, call?.nargout ?? Infinity));
    for (const [value, cleanup] of workspace.cleanups) {
      if (results.includes(value)) caller.cleanups.set(value, cleanup);
      else if ([...workspace.variables.all().values()].includes(value)) cleanup();
    }
    return results;
  });
}
