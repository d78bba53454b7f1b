import { execFileSync } from 'node:child_process';
import { folderWith } from '../support/scratch';

/** For each program: the options of its `solves`, its `output`, and the `error` that ended it. */
export function runInPython(texts) {
  const output = execFileSync('python3', ['-W', 'ignore', `${import.meta.dirname}/stand-in.py`], {
    cwd: folderWith(),
    input: JSON.stringify(texts),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return JSON.parse(output.replace(/\bInfinity\b/g, '1e999'));
}
