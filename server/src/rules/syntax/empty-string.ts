import { slipRule } from './slip-rule';

export const emptyString = slipRule({
  code: 'empty-string',
  explanation:
    '`""` is not an empty string: it opens a quote that swallows the text up to the next one. No empty value can be written.',
  example: { language: 'ipopt', text: 'output_file ""\ntol 1e-6\n', fixed: '\ntol 1e-6\n' },
  describe: (text) => [
    text === '""'
      ? '"" is not an empty string: it swallows the text up to the next quote.'
      : 'These quotes are not an empty string.',
    'Leave the option out instead.',
  ],
  fixTitle: 'Remove the setting',
});
