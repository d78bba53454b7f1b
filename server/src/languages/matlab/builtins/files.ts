/** Functions that copy, move or remove files, or look for them. */
import path from 'node:path';
import { because } from '../../../model/cause';
import { LIMITS } from '../../../text/limits';
import { inert, unknownFrom, unknownResult } from '../evaluation/calls';
import type { Builtin, Call } from '../evaluation/hooks';
import { mayRewrite } from '../evaluation/side-effects';
import { patternOf, patternsOf } from '../values/patterns';
import { logical, text, textOf, type Value } from '../values/value';
import { each, valuesOf, type Builtins } from './define';

/** A name with no wildcard in it. */
function plainName(value: Value | undefined): string | undefined {
  const name = textOf(value);
  return name?.includes('*') ? undefined : name;
}

function remove(call: Call, target: Value): void {
  const { fileSystem } = call.run;
  const name = plainName(target);
  if (name === undefined) mayRewrite(call, target);
  else fileSystem.write(name, { kind: 'missing' }, because.sideEffect(call.at, call.name));
}

/** `delete` also takes figures, pools and other objects. */
const removeAll: Builtin = (call) => {
  for (const target of valuesOf(call)) {
    if (call.run.fileSystem.hasListed || patternsOf(target).join() !== '*' || target.kind === 'text')
      remove(call, target);
    else call.run.assume(`what ${call.name} removes, which only a run can tell, is no option file`, call.at);
  }
  return inert(call);
};

/** The names that it gives fit the pattern that it is given. */
const listFolder: Builtin = (call) => {
  const given = patternOf(call.args[0]?.value ?? text('*')).replace(/\?|\[.*\]/g, '*');
  const name = path.win32.basename(given);
  call.run.fileSystem.hasListed = true;
  call.run.mayFail();
  // A name with no wildcard may be that of a folder, whose files are listed.
  const isPattern = name.includes('*') && (textOf(call.args[0]?.value) !== undefined || /\.\w+$/.test(name));
  if (!isPattern || call.name === 'ls') return unknownResult(call);
  return [{ ...unknownFrom(call), ...(call.name === 'dir' ? { listing: name } : { itemPattern: given }) }];
};

/** The target may be a folder, and is the working directory when left out. */
const transfer: Builtin = (call) => {
  const { fileSystem } = call.run;
  const cause = because.sideEffect(call.at, call.name);
  const [source = text('*'), target = text('.')] = valuesOf(call);
  const from = plainName(source);
  const to = plainName(target);
  const into = to === undefined ? 'unknown' : fileSystem.kindOf(to);
  const isSure = from !== undefined && to !== undefined && fileSystem.kindOf(from) === 'file' && into !== 'unknown';
  if (isSure) {
    fileSystem.write(
      into === 'folder' ? path.join(to, path.win32.basename(from)) : to,
      fileSystem.contentOf(from),
      cause,
    );
  } else {
    const isFolder = from !== undefined && fileSystem.kindOf(from) === 'folder';
    const names = isFolder ? ['*'] : patternsOf(source).map((name) => path.win32.basename(name));
    for (const folder of patternsOf(target)) for (const name of names) fileSystem.mayChange(`${folder}/${name}`, cause);
    if (into !== 'folder') mayRewrite(call, target);
    call.run.mayFail();
  }
  if (call.name !== 'copyfile') remove(call, source);
  // Octave's rename gives 0 for success.
  const succeeds =
    isSure && call.name !== 'rename' && (into === 'folder' || fileSystem.kindOf(`${to}/..`) === 'folder');
  return succeeds ? [logical(true), text('')] : unknownResult(call);
};

/** For a function that may change any file in the folder that one of its arguments names. */
function changesFolder(position: number, otherwise: string): Builtin {
  return (call) => {
    for (const folder of patternsOf(call.args[position]?.value ?? text(otherwise)))
      call.run.fileSystem.mayChange(`${folder}/*`, because.sideEffect(call.at, call.name));
    return inert(call);
  };
}

const mkdir: Builtin = (call) => {
  const { run, at } = call;
  const names = valuesOf(call).map(textOf);
  const parts = names.every((name) => name !== undefined) ? names.join('/').split(/[/\\]/) : [];
  // It makes the folders on the way too.
  for (let count = 1; count <= Math.min(parts.length, LIMITS.nesting); count++) {
    const folder = parts.slice(0, count).join('/');
    if (folder && run.fileSystem.kindOf(folder) !== 'folder')
      run.fileSystem.write(folder, { kind: 'folder' }, because.sideEffect(at, 'mkdir'));
  }
  return inert(call);
};

/** What is at that name; undefined when only a run can tell. */
function lookFor({ run }: Call, name: string): 'file' | 'folder' | 'missing' | undefined {
  const kind = run.fileSystem.workingDirectory === undefined ? 'unknown' : run.fileSystem.kindOf(name);
  return kind === 'unknown' || !run.hooks.trustsDisk(name) ? undefined : kind;
}

/** `exist` and `fopen` also search the path for a name with no folder in it. */
export function lookAlongPath(call: Call, name: string): ReturnType<typeof lookFor> {
  const { fileSystem } = call.run;
  const here = lookFor(call, name);
  if (here !== 'missing' || /[/\\]/.test(name)) return here;
  call.run.charge(fileSystem.environment.path.length);
  const entry = fileSystem.environment.path.find(({ folder }) => fileSystem.kindOf(path.join(folder, name)) === 'file');
  return entry ? (entry.doubt ? undefined : 'file') : here;
}

export const FILES: Builtins = {
  ...each('delete unlink', () => removeAll),
  ...each('copyfile movefile rename', () => transfer),
  ...each('unzip untar', () => changesFolder(1, '.')),
  ...each('dir ls glob', () => listFolder),
  mkdir,
  rmdir: changesFolder(0, '*'),
  ...each('isfile isfolder isdir', (test) => (call) => {
    const name = textOf(call.args[0]?.value);
    const kind = name === undefined ? undefined : lookFor(call, name);
    return kind ? [logical(kind === (test === 'isfile' ? 'file' : 'folder'))] : unknownResult(call);
  }),
};
