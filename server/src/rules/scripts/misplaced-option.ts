import type { Rule } from '../rule';

export const misplacedOption: Rule = {
  code: 'misplaced-option',
  severity: 'warning',
  explanation:
    'A field assignment can put anything anywhere in `mpopt`, but only what is in `ipopt.opts` reaches Ipopt.',
  example: {
    language: 'matlab',
    text: 'mpopt = mpoption;\nmpopt.ipopt.max_iter = 300;\n',
    fixed: 'mpopt = mpoption;\nmpopt.ipopt.opts.max_iter = 300;\n',
  },
};
