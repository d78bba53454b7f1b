import { locate } from '../../text/source';
import type { Rule } from '../rule';
import { filesInUse } from './option-file-refused';

export const consoleLevel: Rule = {
  code: 'console-level',
  severity: 'information',
  explanation:
    "Ipopt's MATLAB interface fixes the console's level before it reads the option file, so `print_level` there does not change what MATLAB prints.",
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT');\nrunopf('case9', mpopt);\n",
    files: { 'ipopt.opt': 'print_level 5\n' },
  },
  *checkScript(analysis) {
    for (const { file } of filesInUse(analysis)) {
      const entry = file.firstEntries.get('print_level');
      if (entry)
        yield {
          at: locate(file.source, entry.name),
          message: "print_level in an option file does not change what MATLAB prints. Set MATPOWER's verbose for that.",
        };
    }
  },
};
