import type { Rule } from '../rule';

export const refusedCall: Rule = {
  code: 'refused-call',
  severity: 'error',
  explanation:
    "The calling program refuses a name, a value or an argument before Ipopt sees it. It is a warning where that depends on the program's release, or on what else is installed.",
  example: {
    language: 'matlab',
    text: "opts.max_iter = 100;\nsolver = casadi.nlpsol('solver', 'ipopt', nlp, opts);\n",
    fixed: "opts.ipopt.max_iter = 100;\nsolver = casadi.nlpsol('solver', 'ipopt', nlp, opts);\n",
  },
};
