import { slipRule } from './slip-rule';

export const unquotedPath = slipRule({
  code: 'unquoted-path',
  explanation: 'A space ends a value, so a file name with spaces needs double quotes.',
  example: { language: 'ipopt', text: 'output_file my results.txt\n', fixed: 'output_file "my results.txt"\n' },
  describe: () => ['A space ends the value.', 'Put the whole name in double quotes.'],
  fixTitle: 'Put it in double quotes',
});
