import { lossRule } from './loss-rule';

export const vectorValue = lossRule({
  code: 'vector-value',
  loss: 'first-element',
  explanation: 'Of a vector or a matrix, the MATLAB interface takes the first element, without a word.',
  example: { language: 'matlab', text: "mpopt = mpoption('ipopt.opts.tol', [1e-6 1e-8]);\n" },
  message: ({ name }, _, stored) => `${name} takes one number, so Ipopt gets only the first of these, ${stored}.`,
  replacement: (_, stored) => stored,
});
