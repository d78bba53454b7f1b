import { quoted } from '../../text/wording';
import { slipRule } from './slip-rule';

export const foreignComment = slipRule({
  code: 'foreign-comment',
  explanation: 'Only `#` starts a comment. Text after `%`, `*`, `//` or `!` is read as names and values.',
  example: { language: 'ipopt', text: '% tighter than usual\ntol 1e-10\n', fixed: '# tighter than usual\ntol 1e-10\n' },
  describe: (text, { safe }) =>
    text.startsWith('*') && !safe
      ? [`${quoted(text)} neither multiplies nor starts a comment.`, 'Write the result, or use #.']
      : [`${quoted(text)} does not start a comment.`, 'Use #.'],
  fixTitle: 'Start the comment with #',
});
