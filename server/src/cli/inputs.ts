/** Finds and reads the files that the command line names. */
import fs from 'node:fs';
import path from 'node:path';
import { isScriptPath } from '../features/context';
import { describeFailure } from '../host/disk';
import { looksBinary } from '../text/encoding';
import { LIMITS } from '../text/limits';
import type { Files, Source, Unreadable } from '../text/source';

// The names that package.json gives the language. Other programs use *.opt too.
const OPTION_FILE_NAME = /^ipopt.*\.opt$|\.ipopt\.opt$|^ipopt\.op[2-9]$/i;

export interface Input {
  readonly path: string;
  /** Set for a folder that cannot be listed. */
  readonly problem?: string;
}

/** A file as it is; a folder as the option files and scripts below it. Links to folders within it are not followed. */
export function expand(given: string): Input[] {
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
      if (entry.isDirectory()) return expand(path.join(given, name));
      return OPTION_FILE_NAME.test(name) || isScriptPath(name) ? [{ path: path.join(given, name) }] : [];
    });
}

export function readInput(files: Files, given: string, isScript: boolean): Source | Unreadable {
  const source = files.read(path.resolve(given), isScript ? LIMITS.scriptBytes : LIMITS.optionFileBytes) ?? {
    problem: 'does not exist',
  };
  // An option file's bytes are Ipopt's to judge, so that one gets a diagnostic instead.
  return isScript && 'text' in source && looksBinary(source.text) ? { problem: 'is not a text file' } : source;
}

/** Names other files the way the user named this one: by an absolute path or by a relative one. */
export function namingLike(given: string): (file: string) => string {
  const absolute = path.resolve(given);
  return (file) => (file === absolute ? given : path.isAbsolute(given) ? file : path.relative('', file));
}
