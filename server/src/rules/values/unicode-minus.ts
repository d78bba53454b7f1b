import { habitRule } from './habit-rule';

export const unicodeMinus = habitRule({
  code: 'unicode-minus',
  explanation: 'Text pasted from a paper often has a typographic minus or a dash in place of `-`.',
  example: { language: 'ipopt', text: 'tol 1e\u22126\n', fixed: 'tol 1e-6\n' },
  cause: (_, written) => `${written} has a Unicode minus or dash in place of a plain hyphen.`,
});
