import { quoted } from '../../text/wording';
import { slipRule } from './slip-rule';

export const trailingPunctuation = slipRule({
  code: 'trailing-punctuation',
  explanation: 'Nothing ends a setting. A `;` or `,` becomes part of the value, or is taken for the next name.',
  example: { language: 'ipopt', text: 'max_iter 500;\n', fixed: 'max_iter 500\n' },
  describe: (text) => [`${quoted(text)} does not end a setting.`, 'Remove it.'],
  fixTitle: 'Remove it',
});
