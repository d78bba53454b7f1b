/**
 * Tells from the code alone that a script cannot reach Ipopt, which spares most files of a folder check their evaluation.
 * Every word counts as a call, so a name can only cost time: the evaluation decides.
 */
import path from 'node:path';
import type { Setup } from '../../model/analysis';
import { isNumberedUserFunction } from '../../model/languages';
import { LIMITS } from '../../text/limits';
import { memoized, once } from '../../text/memo';
import type { FolderEntry, Source } from '../../text/source';
import { LIBRARIES } from './hosts';
import { mayBeUserFunction } from './hosts/matpower/user-function-shape';
import { Recorder } from './recorder';
import { codeOf } from './syntax/code';

/** Ipopt by its name, by a slip for it, or by the old codes of MATPOWER and MP-Opt-Model. */
const NAMES_IPOPT = /ipopt|['"]ip\w{2,5}['"]|OPF_ALG|alg\W+400\b|qcqps_master/i;
/** After any of these, the text no longer shows which files the code calls. */
const REACHES_FURTHER =
  /(?<![\w.])(?:addpath|cd|chdir|eval|evalc|evalin|feval|import|run|source|str2func)(?!\w)|\bpath\s*\(/;
const MOST_FILES = 50;

const wordsIn = memoized((source: Source): ReadonlySet<string> | undefined => {
  const code = codeOf(source);
  return NAMES_IPOPT.test(code) || REACHES_FURTHER.test(code) ? undefined : new Set(code.match(/[A-Za-z]\w*/g));
});

/** A folder's files and packages, by the word that names them. */
const codeAmong = memoized((entries: readonly FolderEntry[]) =>
  entries.flatMap(({ name }) => {
    const [, word] = /^\+(\w+)$/.exec(name) ?? /^(\w+)\.m$/.exec(name) ?? [];
    return word === undefined ? [] : { word, name };
  }),
);

function foldersInReach({ workingDirectory, path: folders }: Setup): string[] {
  const all = new Set(
    [workingDirectory, ...folders].flatMap((folder) =>
      folder === undefined ? [] : [folder, path.join(folder, 'private')],
    ),
  );
  return [...all];
}

function mayReachIpopt(script: Source, setup: Setup): boolean {
  if (!wordsIn(script)) return true;
  const listings = foldersInReach(setup).map((folder) => ({ folder, code: codeAmong(setup.files.list(folder) ?? []) }));
  const reached = new Map([[script.path, script]]);
  const recorder = once(() => new Recorder(script, setup, LIBRARIES, 'trusted'));
  for (const source of reached.values()) {
    const words = wordsIn(source);
    if (!words || reached.size > MOST_FILES) return true;
    const named = listings.flatMap(({ folder, code }) =>
      code.filter(({ word }) => words.has(word)).map(({ word, name }) => ({ word, file: folder + path.sep + name })),
    );
    for (const { word, file } of named) {
      if (reached.has(file)) continue;
      const called = setup.files.read(file, LIMITS.scriptBytes);
      if (!called || 'problem' in called) return true;
      // A library's own copy of a modelled function is never read.
      if (recorder().model(word) && recorder().isLibraryFile(word, called)) continue;
      reached.set(file, called);
    }
  }
  return false;
}

/** Whether a `.m` file deserves a look that nobody asked for. */
export function mayConcernIpopt(script: Source, setup: Setup): boolean {
  return (
    isNumberedUserFunction(script.path) || mayBeUserFunction(script, setup.catalogs()) || mayReachIpopt(script, setup)
  );
}
