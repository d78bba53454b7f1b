/** Finds the files that the command line names. */
import fs from 'node:fs';
import path from 'node:path';
import { describeFailure } from '../io/disk';

export interface Input {
  readonly path: string;
  /** Set for a folder that cannot be listed. */
  readonly problem?: string;
}

/** A file as it is; a folder as the wanted files below it. Links to folders within it are not followed. */
export function expand(given: string, isWanted: (file: string) => boolean): Input[] {
  let entries: fs.Dirent[];
  try {
    if (!fs.statSync(given).isDirectory()) return [{ path: given }];
  } catch {
    return [{ path: given }];
  }
  try {
    entries = fs.readdirSync(given, { withFileTypes: true });
  } catch (error) {
    return [{ path: given, problem: `cannot be listed: ${describeFailure(error)}` }];
  }
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const { name } = entry;
      if (name.startsWith('.') || name === 'node_modules') return [];
      if (entry.isDirectory()) return expand(path.join(given, name), isWanted);
      return isWanted(path.resolve(given, name)) ? [{ path: path.join(given, name) }] : [];
    });
}

/** Names other files the way the user named this one: by an absolute path or by a relative one. */
export function namingLike(given: string): (file: string) => string {
  const absolute = path.resolve(given);
  return (file) => (file === absolute ? given : path.isAbsolute(given) ? file : path.relative('', file));
}
