import { quoted } from '../../text/wording';
import { slipRule } from './slip-rule';

export const strayText = slipRule({
  code: 'stray-text',
  explanation:
    'Every word outside a comment is taken for a name or a value, be it a title or a remark after a setting.',
  example: {
    language: 'ipopt',
    text: 'Options for the winter study\ntol 1e-6\n',
    fixed: '# Options for the winter study\ntol 1e-6\n',
  },
  describe: (text) => [`${quoted(text)} is neither a setting nor a comment.`, 'If it is a remark, put # before it.'],
  fixTitle: 'Make it a comment',
});
