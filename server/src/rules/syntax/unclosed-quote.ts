import { slipRule } from './slip-rule';

export const unclosedQuote = slipRule({
  code: 'unclosed-quote',
  explanation: 'A quote runs on over line ends. If no other closes it, the rest of the file is dropped.',
  example: { language: 'ipopt', text: 'output_file "run.log\ntol 1e-6\n', fixed: 'output_file "run.log"\ntol 1e-6\n' },
  describe: () => ['This quote is not closed on its line, so it swallows the lines after it.', 'Close it.'],
  fixTitle: 'Mend the quote',
});
