import { slipRule } from './slip-rule';

export const touchingComment = slipRule({
  code: 'touching-comment',
  explanation: '`#` starts a comment only at the start of a word. One that touches a value is part of the value.',
  example: { language: 'ipopt', text: 'tol 1e-6# loose\n', fixed: 'tol 1e-6 # loose\n' },
  describe: () => ['A # that touches a word does not start a comment.', 'Put a space before it.'],
  fixTitle: 'Put a space before #',
});
