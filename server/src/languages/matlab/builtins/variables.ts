/** Functions that reach into a workspace. */
import { because } from '../../../model/cause';
import { fitsPattern } from '../../../text/match';
import { perhaps, unrecorded } from '../evaluation/branches';
import { runScript, unknownResult } from '../evaluation/calls';
import { evaluate } from '../evaluation/expressions';
import type { Builtin, Call } from '../evaluation/hooks';
import { mayActAsWritten, mayRewrite } from '../evaluation/side-effects';
import type { Run } from '../evaluation/run';
import { dottedPath, type Statement } from '../syntax/ast';
import { parse } from '../syntax/parser';
import { doubted, exposedTo, mapCandidates, merge } from '../values/merge';
import { patternOf } from '../values/patterns';
import { ABSENT, alternatives, cell, number, text, textOf, textsOf, unknown, type Value } from '../values/value';
import { each, valuesOf, type Builtins } from './define';
import { lookAlongPath } from './files';

const STEPS_PER_EVAL = 100;
const CODE_NAME = /^\w+(?:\.(?:m|p|mex\w*|oct))?$/;

function wordsOf(call: Call): string[] | undefined {
  return textsOf(cell(valuesOf(call)));
}

function exposeAll({ run, at, name }: Call): void {
  run.workspace.exposeAll(because.sideEffect(at, name));
  run.mayFail();
}

const clear: Builtin = (call) => {
  const { workspace } = call.run;
  const words = wordsOf(call);
  if (!words || words.includes('-regexp')) {
    exposeAll(call);
    return [];
  }
  if (/^(?:-g|-?global)$/.test(words[0] ?? '')) {
    const named = (name: string): boolean =>
      words.length === 1 || words.slice(1).some((word) => fitsPattern(name, word));
    for (const name of [...workspace.globals.keys()].filter(named)) {
      workspace.delete(name);
      workspace.globals.delete(name);
    }
    return [];
  }
  if (/^-(?:f|functions)$/.test(words[0] ?? '')) return [];
  const exceptAt = words.findIndex((word) => /^-(?:except|x|exclusive)$/.test(word));
  const kept = exceptAt < 0 ? [] : words.slice(exceptAt + 1);
  const patterns = words
    .slice(0, exceptAt < 0 ? undefined : exceptAt)
    .filter((word) => !/^(?:-\w+|all|variables|classes)$/.test(word));
  if (patterns.length === 0 && kept.length === 0) workspace.clear();
  call.run.charge((workspace.variables.size * (1 + words.length)) / 4);
  for (const name of [...workspace.variables.all().keys(), ...patterns.filter((pattern) => !pattern.includes('*'))]) {
    const matches = (pattern: string): boolean => fitsPattern(name, pattern);
    if ((patterns.length === 0 || patterns.some(matches)) && !kept.some(matches)) workspace.delete(name);
  }
  return [];
};

/** Whether the `if` at hand guards `name;`, `run(...)` or `x = name(x)`: the way to let people add settings of their own. */
function isOptionalHook({ frame: { statement } }: Run, file: string): boolean {
  const name = file.replace(/\.m$/, '');
  const isHook = (step: Statement): boolean => {
    if (step.kind !== 'expression') return false;
    const { expression } = step;
    const called = expression.kind === 'assign' ? expression.value : expression;
    const callee = dottedPath(called.kind === 'index' ? called.base : called)?.join('.');
    const given = called.kind === 'index' ? called.args.map((arg) => dottedPath(arg)?.join('.')) : [];
    if (expression.kind !== 'assign')
      return callee === 'run' || callee === 'source' || (callee === name && given.length === 0);
    const targets = expression.targets.flatMap((target) => dottedPath(target)?.join('.') ?? []);
    return callee === name && (given.length === 0 || targets.some((target) => given.includes(target)));
  };
  return statement?.kind === 'if' && statement.branches.some(({ body }) => body.some(isHook));
}

/** 2 for a file, 3 for Ipopt's MEX file and 7 for a folder. A function that is not found may still be in a toolbox. */
function existsOnDisk(call: Call, name: string, kind: string | undefined): Value {
  const { run, at } = call;
  const found = kind === undefined || kind === 'file' || kind === 'dir' ? lookAlongPath(call, name) : undefined;
  if (name === 'ipopt' && (kind ?? 'file') === 'file') return number(3);
  if (found === 'folder') return number(7);
  if (found && kind === 'dir') return number(0);
  const code = kind === 'dir' ? undefined : run.searchPath.find(name.replace(/\.m$/, ''), at.source);
  if (found === 'file' || (typeof code?.source === 'object' && !code.entry.doubt && (kind ?? 'file') === 'file'))
    return number(2);
  const isCode = CODE_NAME.test(name);
  if (!found || code || (isCode && !isOptionalHook(run, name))) return unknown(because.call(at, call.name));
  if (isCode) run.assume(`${name}, which is not in sight, is in no toolbox either`, at);
  return number(0);
}

const exist: Builtin = (call) => {
  const { run, at } = call;
  const { workspace } = run;
  const [name, kind] = wordsOf(call) ?? [];
  if (name === undefined) return unknownResult(call);
  if (kind === undefined ? /\W/.test(name) : kind !== 'var') return [existsOnDisk(call, name, kind)];
  if (!workspace.variables.get(name) && (workspace.rest ?? workspace.inheritsVariables)) {
    // A script that asks this expects that whoever runs it may have set the variable.
    const given = workspace.rest ?? unknown(because.caller(at, name));
    workspace.set(name, merge(ABSENT, given, given));
  }
  const otherwise = kind ? number(0) : existsOnDisk(call, name, kind);
  return [
    mapCandidates(workspace.variables.get(name) ?? ABSENT, (value) => {
      if (value.kind === 'absent') return otherwise;
      const mayBeMissing = value.kind === 'unknown' || (value.kind === 'struct' && value.doubtful);
      const { nargin } = run.frame;
      const isParameter = run.frame.definition?.parameters.some((parameter) => parameter.name === name);
      return mayBeMissing && isParameter && nargin?.kind === 'unknown' ? nargin : number(1);
    }),
  ];
};

const load: Builtin = (call) => {
  const { run, at, nargout } = call;
  if (nargout > 0) return unknownResult(call);
  const [file, ...names] = valuesOf(call)
    .map(textOf)
    .filter((word) => !word?.startsWith('-'));
  const isTable = /\.(?:txt|dat|csv)$/i.test(file ?? '');
  const loaded = isTable ? [/([^/\\]*)\.\w+$/.exec(file ?? '')?.[1]] : names;
  if (loaded.length === 0 || !loaded.every((name) => name !== undefined && /^\w+$/.test(name)))
    run.workspace.exposeAll(because.mayReplace(at, 'load'));
  else for (const name of loaded) run.workspace.set(name ?? '', unknown(because.call(at, call.name)));
  run.mayFail();
  return [];
};

const save: Builtin = (call) => {
  const { run } = call;
  const [file = text('matlab'), ...names] = valuesOf(call).filter((value) => !textOf(value)?.startsWith('-'));
  run.charge(run.workspace.variables.size / 4);
  for (const [name, value] of run.workspace.variables.all()) {
    if (names.length > 0 && !names.some((given) => fitsPattern(name, patternOf(given)))) continue;
    run.noteUse(value);
    run.hooks.onSave(value);
  }
  // MATLAB adds the ending to a name that has none.
  const name = patternOf(file).replace(/(?<!\.\w+)$/, '.mat');
  mayRewrite(call, text(name));
  run.mayFail();
  return [];
};

/** For texts that may run as code, and whose effects on the variables the caller accounts for. */
function mayRun(call: Call, texts: readonly Value[]): void {
  const { run, at, name } = call;
  for (const one of texts.flatMap(alternatives)) {
    const program = one.kind === 'text' ? parse({ path: at.source.path, text: one.text }) : undefined;
    if (program?.skipped.length !== 0) {
      mayActAsWritten(call, patternOf(one));
      continue;
    }
    const workspace = run.newWorkspace();
    workspace.exposeAll(because.sideEffect(at, name));
    run.charge(program.source.text.length);
    const action = (): void => run.within({ ...run.frame, workspace }, () => runScript(call, program, 'text'));
    unrecorded(run, () => perhaps(run, because.sideEffect(at, name), action));
  }
  run.workspace.takeGlobalsFrom();
}

// Text that is known is read to see what it touches, but what it assigns is never given as certain.
const evalText: Builtin = (call) => {
  const { run, at, name, args, nargout } = call;
  const code = textOf(args[0]?.value);
  const program = code === undefined ? undefined : parse({ path: at.source.path, text: code });
  run.charge(STEPS_PER_EVAL + (code?.length ?? 0) + run.workspace.variables.size);
  if (!program || program.skipped.length > 0 || args.length > 1) {
    mayRun(call, valuesOf(call));
    if (nargout === 0 || name === 'evalc') exposeAll(call);
    return unknownResult(call);
  }
  const { workspace } = run;
  const before = workspace.snapshot();
  const [only] = program.body;
  const cause = because.sideEffect(at, name);
  if (nargout > 0 && name === 'eval' && only?.kind === 'expression') {
    return [
      doubted(
        ABSENT,
        run.within({ program, workspace, evaluatedAt: at }, () => evaluate(run, only.expression)),
        cause,
      ),
    ];
  }
  runScript(call, program, 'text');
  for (const [variable, value] of workspace.variables.all()) {
    workspace.set(variable, doubted(before.variables.get(variable) ?? ABSENT, value, cause));
  }
  return unknownResult(call);
};

const reachOut: Builtin = (call) => {
  const { run, at, name, nargout } = call;
  const variable = name === 'assignin' ? textOf(call.args[1]?.value) : undefined;
  const cause = because.sideEffect(at, name);
  const toBase = textOf(call.args[0]?.value) === 'base';
  const target = toBase ? run.frames[0] : run.frames.findLast(({ workspace }) => workspace !== run.workspace);
  const workspace = target?.workspace ?? run.workspace;
  run.reaches++;
  if (name === 'evalin') mayRun(call, valuesOf(call).slice(1));
  if (variable !== undefined) workspace.set(variable, exposedTo(workspace.variables.get(variable) ?? ABSENT, cause));
  else if (nargout === 0) workspace.exposeAll(cause);
  return unknownResult(call);
};

export const VARIABLES: Builtins = {
  ...each('clear clearvars', () => clear),
  ...each('eval evalc', () => evalText),
  ...each('evalin assignin', () => reachOut),
  ...each('nargin nargout', (name) => (call) => {
    const count = call.args.length === 0 ? call.run.frame[name === 'nargin' ? 'nargin' : 'nargout'] : undefined;
    return count ? [count] : unknownResult(call);
  }),
  exist,
  load,
  save,
};
