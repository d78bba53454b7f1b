import { habitRule } from './habit-rule';

export const integerNotation = habitRule({
  code: 'integer-notation',
  explanation:
    'In a file and under Pyomo, an integer is plain digits. `1e3` and `10.0` are refused, though both work from MATLAB.',
  example: { language: 'ipopt', text: 'max_iter 1e3\n', fixed: 'max_iter 1000\n' },
  cause: ({ name }, written) => `${name} takes an integer in plain digits, not ${written}.`,
});
