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
};
