import { locate } from '../../text/source';
import type { Rule } from '../rule';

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
  *checkScript({ solves }) {
    for (const { host, reach, optionFiles } of solves) {
      if (reach === 'never' || !host.consoleSetting) continue;
      const message = `print_level in an option file does not change what MATLAB prints. Set ${host.consoleSetting} for that.`;
      for (const { file } of optionFiles) {
        const entry = file?.firstEntries.get('print_level');
        if (file && entry) yield { at: locate(file.source, entry.name), message };
      }
    }
  },
};
