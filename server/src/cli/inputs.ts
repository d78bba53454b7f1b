/** Finds the files that the command line names. */
import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { escapePath } from 'tinyglobby';
import type { Context } from '../features/context';
import { describeFailure } from '../io/disk';
import { readStandardInput } from '../io/standard-input';
import { LIMITS } from '../text/limits';
import { withSource } from '../text/memory-files';
import { IGNORES_CASE, isSamePath } from '../text/paths';
import type { Invocation } from './arguments';
import { UsageError } from './usage-error';

export const STANDARD_INPUT = '-';

/** Of other people's code: packages, and Python's virtual and conda environments. */
export const FOREIGN_FOLDERS = ['node_modules', 'site-packages'];
const ENVIRONMENT_MARKS = ['pyvenv.cfg', 'conda-meta'];

export interface Input {
  readonly path: string;
  /** Set for a folder that cannot be listed. */
  readonly problem?: string;
}

/** A glob in which only `*`, `?` and `**` are special. */
export function literalBesideWildcards(glob: string): string {
  return glob.replace(/[^*?/]+/g, escapePath);
}

/**
 * As in .gitignore, a glob with no slash matches a name at any depth. Another starts from one of `bases`.
 * A library for .gitignore would not do: it takes no braces, no `../` and no absolute path.
 */
function excluder(globs: readonly string[], bases: readonly string[]): (file: string) => boolean {
  const patterns = globs
    .map((glob) => glob.replaceAll(path.sep, '/').replace(/\/+$/, ''))
    .filter(Boolean)
    // A name such as `run (1)` is meant as it stands.
    .flatMap((glob) => [glob, literalBesideWildcards(glob)])
    .map((glob) => (glob.includes('/') ? glob : `**/${glob}`));
  const matches = picomatch(
    patterns.flatMap((glob) => [glob, `${glob}/**`]),
    { dot: true, nocase: IGNORES_CASE },
  );
  const spellings = (file: string): string[] => [
    ...bases.map((base) => path.relative(base, file)),
    ...(globs.some((glob) => path.isAbsolute(glob)) ? [path.resolve(file)] : []),
  ];
  return (file) => globs.length > 0 && spellings(file).some((name) => matches(name.replaceAll(path.sep, '/')));
}

/** A file as it is; a folder as the wanted files below it. Links to folders within it are not followed. */
export function expand(given: string, { exclude, context }: Invocation, isWanted: (file: string) => boolean): Input[] {
  const isExcluded = excluder(exclude, ['', given]);
  const visit = (place: string): Input[] => {
    if (isExcluded(place)) return [];
    if (context.files.kindAt(place) !== 'folder') return [{ path: place }];
    let entries: fs.Dirent[];
    try {
      entries = fs.readdirSync(place, { withFileTypes: true });
    } catch (error) {
      return [{ path: place, problem: `cannot be listed: ${describeFailure(error)}` }];
    }
    if (place !== given && entries.some(({ name }) => ENVIRONMENT_MARKS.includes(name))) return [];
    return entries
      .filter(({ name }) => !name.startsWith('.') && !FOREIGN_FOLDERS.includes(name))
      .filter((entry) => entry.isDirectory() || isWanted(path.resolve(place, entry.name)))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap(({ name }) => visit(path.join(place, name)));
  };
  return visit(given);
}

/** Names other files the way the user named this one: by an absolute path or by a relative one. */
export function namingLike(given: string): (file: string) => string {
  const absolute = path.resolve(given);
  return (file) => (isSamePath(file, absolute) ? given : path.isAbsolute(given) ? file : path.relative('', file));
}

interface Piped {
  /** What the output calls it. */
  readonly path: string;
  /** In which a read of that path gives the piped text. */
  readonly context: Context;
}

/** Standard input, standing in for the file that --stdin-filename names. */
export async function pipedInput({ context, stdinFilename = '<stdin>' }: Invocation): Promise<Piped> {
  const source = await readStandardInput(LIMITS.scriptBytes);
  if ('problem' in source) throw new UsageError(`Standard input ${source.problem}.`);
  const files = withSource(context.files, { ...source, path: path.resolve(stdinFilename) });
  return { path: stdinFilename, context: { ...context, files } };
}
