import { quoted } from '../../text/wording';
import { slipRule } from './slip-rule';

export const separator = slipRule({
  code: 'separator',
  explanation: 'A name and its value are separated by spaces alone. `=` and `:` are ordinary characters to Ipopt.',
  example: { language: 'ipopt', text: 'tol = 1e-6\n', fixed: 'tol 1e-6\n' },
  describe: (text) => [`${quoted(text)} does not separate a name from its value.`, 'Use a space.'],
  fixTitle: 'Use a space',
});
