import { slipRule } from './slip-rule';

export const wrongQuotes = slipRule({
  code: 'wrong-quotes',
  explanation: 'Only straight double quotes quote. Single and curly ones are part of the word.',
  example: { language: 'ipopt', text: "mu_strategy 'adaptive'\n", fixed: 'mu_strategy adaptive\n' },
  describe: () => ['These quotes are part of the word.', 'Leave them out, or use straight double quotes.'],
  fixTitle: 'Write it without these quotes',
});
