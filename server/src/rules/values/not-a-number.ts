import { lossRule } from './loss-rule';

export const notANumber = lossRule({
  code: 'not-a-number',
  loss: 'nan',
  explanation: '`nan` passes every range check, and then fails every comparison that the solve makes with it.',
  example: { language: 'ipopt', text: 'tol nan\n', fixed: 'tol 1e-8\n' },
  also: { matlab: "mpopt = mpoption('ipopt.opts.tol', NaN);" },
  message: ({ name }) => `Ipopt accepts NaN for ${name}, and every comparison with it is then false. Write a number.`,
  replacement: (option) => option.default,
});
