/** Functions that name files, or that change which ones the run finds. Nothing here touches the disk but to read. */
import path from 'node:path';
import { memoized } from '../../text/memo';
import type { Source } from '../../text/source';
import { runScript, unknownResult } from '../evaluation/calls';
import type { Builtin, Call } from '../evaluation/host';
import { parse } from '../syntax/parser';
import { because } from '../values/causes';
import { cell, text, textOf, textsOf } from '../values/value';
import { each, inert, pure, valuesOf, type Builtins } from './define';

const FILE_NAME_IN_QUOTES = /[\w*-]{1,80}\.\w{1,8}(?=['"])/g;

const fileNamesIn = memoized(({ text: code }: Source) => [...new Set(code.match(FILE_NAME_IN_QUOTES))].join(' '));

/** A name that only a run can tell is taken to be one of those that the code spells out. */
function noteChange({ run, at, name: caller }: Call, name: string | undefined, isPattern = name?.includes('*')): void {
  const cause = because.sideEffect(at, caller);
  if (name === undefined || isPattern) run.searchPath.noteMentioned(name ?? fileNamesIn(at.source), cause);
  else run.searchPath.noteRewritten(name, cause);
}

/** For a function that writes or removes the file that its argument at `position` names. */
function rewriting(position: number): Builtin {
  return (call) => {
    noteChange(call, textOf(call.args[position]?.value));
    return inert(call);
  };
}

/** The target may be a folder, and is the working directory when left out. */
const transfer: Builtin = (call) => {
  const [from, to] = [textOf(call.args[0]?.value), call.args[1] ? textOf(call.args[1].value) : '.'];
  noteChange(call, to);
  if (from !== undefined && to !== undefined) noteChange(call, path.join(to, path.basename(from)));
  else if (to === '.') noteChange(call, undefined);
  return call.name === 'copyfile' ? inert(call) : rewriting(0)(call);
};

const shell: Builtin = (call) => {
  noteChange(call, textOf(call.args[0]?.value), true);
  return inert(call);
};

const cd: Builtin = (call) => {
  const { run, at, args } = call;
  const previous = pwd(call);
  const directory = textOf(args[0]?.value);
  if (directory !== undefined && run.conditions.length === 0) run.searchPath.changeDirectory(directory);
  else if (args.length > 0) run.searchPath.lostTrack = because.sideEffect(at, 'cd');
  return previous;
};

const pwd: Builtin = (call) => {
  const { workingDirectory, lostTrack } = call.run.searchPath;
  return workingDirectory === undefined || lostTrack ? unknownResult(call) : [text(workingDirectory)];
};

const runFile: Builtin = (call) => {
  const { run, at } = call;
  const name = textOf(call.args[0]?.value);
  const file = name === undefined ? undefined : run.searchPath.resolve(name.replace(/(?:\.m)?$/, '.m'));
  const source =
    (file === undefined ? undefined : run.searchPath.readScript(file)) ?? run.searchPath.find(name ?? '', at.source);
  if (source && run.host.follows(source)) runScript(call, parse(source));
  else
    run.workspace.exposeAll(name === undefined || source ? because.sideEffect(at, 'run') : because.notFound(at, name));
  return [];
};

export const FILES: Builtins = {
  ...each('cd chdir', () => cd),
  ...each('run source', () => runFile),
  pwd,
  filesep: () => [text(path.sep)],
  fullfile: pure((...parts) => {
    const texts = textsOf(cell(parts));
    return texts && text(texts.filter(Boolean).join(path.sep));
  }),
  fileparts: (call) => {
    const whole = textOf(call.args[0]?.value);
    if (whole === undefined) return unknownResult(call);
    const { dir, name, ext } = path.parse(whole);
    return [dir, name, ext].map(text);
  },
  mfilename: (call) => {
    const { dir, name } = path.parse(call.at.source.path);
    const how = textOf(call.args[0]?.value);
    if (call.args.length === 0) return [text(name)];
    return how === 'fullpath' && dir ? [text(path.join(dir, name))] : unknownResult(call);
  },
  addpath: (call) => {
    for (const value of valuesOf(call)) {
      // The subfolders of genpath(folder) are not searched, but the folder itself is.
      const folders = textOf(value) ?? '';
      for (const folder of folders.split(path.delimiter)) if (/^[^-]/.test(folder)) call.run.searchPath.add(folder);
    }
    return [];
  },
  genpath: (call) => valuesOf(call).slice(0, 1),
  fopen: (call) => (/[wa+]/.test(textOf(call.args[1]?.value) ?? '') ? rewriting(0) : inert)(call),
  ...each('delete unlink', () => rewriting(0)),
  ...each('copyfile movefile rename', () => transfer),
  ...each('system unix dos', () => shell),
  writelines: rewriting(1),
};
