import { lossRule } from './loss-rule';

export const truncatedInteger = lossRule({
  code: 'truncated-integer',
  loss: 'truncated',
  explanation: 'The MATLAB interface and CasADi cut off the fraction of a value for an integer option, without a word.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('ipopt.opts.max_iter', 166.7);\n",
    fixed: "mpopt = mpoption('ipopt.opts.max_iter', 166);\n",
  },
  also: { python: "nlpsol('solver', 'ipopt', nlp, {'ipopt.max_iter': 166.7})" },
  message: ({ name }, written, stored) =>
    `${name} is an integer, so Ipopt gets ${stored}, not ${written}. Round it yourself to say which you mean.`,
  replacement: (_, stored) => stored,
});
