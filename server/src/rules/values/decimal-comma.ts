import { habitRule } from './habit-rule';

export const decimalComma = habitRule({
  code: 'decimal-comma',
  explanation:
    'A real number has a decimal point. `1,000` may mean two things, so it gets two fixes and no automatic one.',
  example: { language: 'ipopt', text: 'mu_init 0,5\n', fixed: 'mu_init 0.5\n' },
  cause: (_, written) => `${written} is not a number: a number cannot hold a comma.`,
});
