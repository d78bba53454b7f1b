import type { Rule } from '../rule';

export const missingMultipliers: Rule = {
  code: 'missing-multipliers',
  severity: 'error',
  explanation:
    'A warm start needs multipliers from the calling program. MATPOWER passes none, in any release, so Ipopt stops before its first step.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT', 'ipopt.opts.warm_start_init_point', 'yes');\nrunopf('case9', mpopt);\n",
  },
};
