import path from 'node:path';
import { locate } from '../../text/source';
import { quoted } from '../../text/wording';
import type { HostRule } from '../rule';

export const missingFolder: HostRule<{ readonly folder: string }> = {
  code: 'missing-folder',
  severity: 'hint',
  explanation:
    "Ipopt creates no folder for `output_file`. A relative path is looked for from the option file's folder, where Ipopt usually runs.",
  example: { language: 'ipopt', text: 'output_file logs/solve.log\n' },
  describe: ({ at, folder }) => ({
    at,
    message: `There is no folder ${quoted(folder)} in the working directory. Ipopt does not create it, and the solve stops when it cannot open the log.`,
  }),
  *checkFile({ source, firstEntries, files }) {
    const value = firstEntries.get('output_file')?.value;
    if (!value || !files || !path.isAbsolute(source.path)) return;
    const folder = path.dirname(value.text);
    // Nothing can be told of another system's drive, and a network share is not ours to contact.
    const isElsewhere = /^[\\/]{2}/.test(folder) || (path.win32.isAbsolute(folder) && !path.isAbsolute(folder));
    if (folder === '.' || isElsewhere) return;
    if (files.kindAt(path.resolve(path.dirname(source.path), folder)) === 'folder') return;
    const where = path.isAbsolute(folder) ? 'on this machine' : 'beside this file';
    yield {
      at: locate(source, value),
      message: `There is no folder ${quoted(folder)} ${where}. Ipopt does not create it, and reports an error when it cannot open the log.`,
    };
  },
};
