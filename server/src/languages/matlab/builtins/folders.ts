/** Functions that change the working directory or the path. */
import path from 'node:path';
import { because } from '../../../model/cause';
import { LIMITS } from '../../../text/limits';
import { runScript, unknownFrom, unknownResult } from '../evaluation/calls';
import type { PathEntry } from '../evaluation/environment';
import type { Builtin, Call } from '../evaluation/hooks';
import { assumeHarmless } from '../evaluation/side-effects';
import { parse } from '../syntax/parser';
import { alternatives, scalarOf, text, textOf, unknown, type Value } from '../values/value';
import { each, valuesOf, type Builtins } from './define';

/** The folders behind a result of `genpath` that is too long to hold as text. */
const longPaths = new WeakMap<Value, readonly string[]>();

/** The path behind a result of `path` or `addpath`, which a later `path(old)` brings back. */
const savedPaths = new WeakMap<Value, readonly PathEntry[]>();

const pwd: Builtin = (call) => {
  const { folder } = call.run.fileSystem.environment;
  return folder === undefined ? unknownResult(call) : [typeof folder === 'string' ? text(folder) : unknown(folder)];
};

const cd: Builtin = (call) => {
  const { run, at, args } = call;
  const { fileSystem } = run;
  const previous = pwd(call);
  const name = textOf(args[0]?.value);
  // A folder that is not here may be on the machine where the script runs.
  const isThere = name !== undefined && fileSystem.kindOf(name) === 'folder';
  if (!isThere) run.mayFail();
  if (args.length > 0) fileSystem.change({ folder: isThere ? fileSystem.resolve(name) : because.folder(at) });
  return previous;
};

/** `run` works in the script's folder, and then goes back unless the script has moved on. `source` stays put. */
const runFile: Builtin = (call) => {
  const { run, at } = call;
  const { fileSystem, searchPath } = run;
  const name = textOf(call.args[0]?.value)?.replace(/\.m$/, '');
  const file = name === undefined ? undefined : fileSystem.resolve(`${name}.m`);
  const named = file === undefined ? undefined : fileSystem.readCode(file);
  const source = named ?? searchPath.find(name ?? '', at.source)?.source;
  if (typeof source !== 'object') {
    if (name === undefined) assumeHarmless(call);
    run.workspace.exposeAll(name === undefined || source ? because.sideEffect(at, 'run') : because.notFound(at, name));
    return [];
  }
  const before = fileSystem.environment.folder;
  const folder = call.name === 'run' && named ? path.dirname(file ?? '') : before;
  fileSystem.change({ folder });
  const goBack = (): void => {
    if (fileSystem.environment.folder === folder) fileSystem.change({ folder: before });
  };
  run.unwinding(() => runScript(call, parse(source)), goBack);
  goBack();
  return [];
};

const genpath: Builtin = (call) => {
  const { run, at } = call;
  const name = textOf(call.args[0]?.value);
  const root = name === undefined ? undefined : run.fileSystem.resolve(name);
  if (root === undefined) return unknownResult(call);
  const { folders, isWhole } = run.searchPath.tree(root);
  run.charge(folders.length / 8);
  if (!isWhole) run.limitsHit.push({ at, limit: 'pathFolders' });
  const joined = folders.join(path.delimiter);
  if (isWhole && joined.length <= LIMITS.valueElements) return [text(joined)];
  const result = unknownFrom(call);
  longPaths.set(result, folders);
  return [result];
};

/** The folders that the arguments name. One that only a run can name is left out. */
function entriesOf(call: Call): PathEntry[] {
  const { fileSystem } = call.run;
  const entries = valuesOf(call).flatMap((value) =>
    alternatives(value).flatMap((candidate) => {
      const names = longPaths.get(candidate) ?? textOf(candidate)?.split(path.delimiter) ?? [];
      const folders = names.flatMap((name) => (/^[^-]/.test(name) ? (fileSystem.resolve(name) ?? []) : []));
      return folders.map((folder) => ({ folder, doubt: value.kind === 'choice' ? value.cause : undefined }));
    }),
  );
  call.run.charge((entries.length + fileSystem.environment.path.length) / 8);
  return entries;
}

function pathWithout({ run }: Call, entries: readonly PathEntry[]): PathEntry[] {
  const named = new Map(entries.map(({ folder, doubt }) => [folder, doubt]));
  return run.fileSystem.environment.path.flatMap((entry) => {
    const doubt = named.get(entry.folder);
    return doubt ? [{ ...entry, doubt }] : named.has(entry.folder) ? [] : [entry];
  });
}

/** Returns the path as it was. */
function changePath(call: Call, entries?: readonly PathEntry[]): Value[] {
  const { fileSystem } = call.run;
  const old = unknownFrom(call);
  savedPaths.set(old, fileSystem.environment.path);
  if (entries) fileSystem.change({ path: entries });
  return [old];
}

function addToPath(call: Call, isLast: boolean): Value[] {
  const isUnnamed = (value: Value): boolean =>
    value.kind === 'unknown' && !longPaths.has(value) && !savedPaths.has(value);
  if (!isLast && valuesOf(call).flatMap(alternatives).some(isUnnamed))
    call.run.assume(
      'this folder, which only a run can name, has no other version of a function that the script calls',
      call.at,
    );
  const entries = entriesOf(call).map((entry) => ({ ...entry, isAfterLibraries: isLast }));
  const others = pathWithout(call, entries);
  return changePath(call, isLast ? [...others, ...entries] : [...entries, ...others]);
}

/** path(path, 'lib') appends, path('lib', path) prepends, and path(old) replaces. */
const setPath: Builtin = (call) => {
  const [first, second] = valuesOf(call);
  if (!first) return changePath(call);
  if (second) return addToPath(call, first.kind !== 'text');
  const doubt = because.sideEffect(call.at, call.name);
  return changePath(
    call,
    savedPaths.get(first) ?? call.run.fileSystem.environment.path.map((entry) => ({ ...entry, doubt })),
  );
};

export const FOLDERS: Builtins = {
  ...each('cd chdir', () => cd),
  ...each('run source', () => runFile),
  pwd,
  genpath,
  addpath: (call) =>
    addToPath(
      call,
      valuesOf(call).some((value) => textOf(value) === '-end' || scalarOf(value) === 1),
    ),
  path: setPath,
  rmpath: (call) => changePath(call, pathWithout(call, entriesOf(call))),
  restoredefaultpath: (call) => changePath(call, call.run.fileSystem.initialPath),
};
