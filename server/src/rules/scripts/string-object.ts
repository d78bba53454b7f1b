import type { Rule } from '../rule';

export const stringObject: Rule = {
  code: 'string-object',
  severity: 'information',
  explanation:
    "In MATLAB, double quotes make a string object, and Ipopt's interface takes only char arrays. In Octave they make a char array, which is fine.",
  example: {
    language: 'matlab',
    text: 'mpopt.ipopt.opts.mu_strategy = "monotone";\n',
    fixed: "mpopt.ipopt.opts.mu_strategy = 'monotone';\n",
  },
};
