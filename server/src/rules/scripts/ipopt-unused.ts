import type { Rule } from '../rule';

export const ipoptUnused: Rule = {
  code: 'ipopt-unused',
  severity: 'warning',
  explanation:
    'The script configures Ipopt, but none of its solves uses it: another solver is chosen, the AC solver is set for a DC problem, or the options are not passed.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT');\nrunopf('case9');\n",
    fixed: "mpopt = mpoption('opf.ac.solver', 'IPOPT');\nrunopf('case9', mpopt);\n",
  },
};
