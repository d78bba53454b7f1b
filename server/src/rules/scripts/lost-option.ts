import type { Rule } from '../rule';

export const lostOption: Rule = {
  code: 'lost-option',
  severity: 'warning',
  explanation:
    'A later assignment replaces the options before anything has used them. `mpoption` without a base starts afresh, and `mpopt.ipopt.opts = s` replaces where `mpoption` would merge.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('ipopt.opts.tol', 1e-6);\nmpopt = mpoption('opf.ac.solver', 'IPOPT');\nrunopf('case9', mpopt);\n",
  },
};
