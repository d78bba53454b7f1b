import path from 'node:path';
import { analyse, type Analysis } from '../../matpower/analysis';
import { mayBeUserFunction } from '../../matpower/lone-user-function';
import { isNumberedUserFunction, mentionsOptions } from '../../matpower/mentions';
import { LIMITS } from '../../text/limits';
import type { Source } from '../../text/source';
import { resolvePath, type Context } from '../context';

/** Whether a `.m` file deserves a look that nobody asked for. */
export function mayConcernIpopt({ path: file, text }: Source): boolean {
  return (
    mentionsOptions(text) ||
    isNumberedUserFunction(file) ||
    (text.length <= LIMITS.unrelatedFileChars && mayBeUserFunction(text))
  );
}

export function analyseScript({ config, files, catalogs, base }: Context, script: Source): Analysis {
  const folder = path.isAbsolute(script.path) ? path.dirname(script.path) : base;
  const from = base ?? folder;
  // A large file that never mentions options is case data.
  const isData = script.text.length > LIMITS.unrelatedFileChars && !mentionsOptions(script.text);
  return analyse(isData ? { path: script.path, text: '' } : script, {
    files,
    catalogs,
    version: config.matpowerVersion,
    workingDirectory: config.workingDirectory ? resolvePath(from, config.workingDirectory) : folder,
    path: [
      ...config.matpowerPath.flatMap((entry) => resolvePath(from, entry) ?? []),
      ...(folder === undefined ? [] : [folder]),
    ],
  });
}
