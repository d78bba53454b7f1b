import { slipRule } from './slip-rule';

export const invisibleCharacter = slipRule({
  code: 'invisible-character',
  explanation:
    'A no-break space, as pasted from a web page or a PDF, is not a space to Ipopt. Nor are its zero-width kin.',
  example: { language: 'ipopt', text: 'tol\u00a01e-6\n', fixed: 'tol 1e-6\n' },
  describe: (text, { repair }) => {
    const code = text.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    const what = code === '00A0' ? 'A no-break space' : 'This invisible character';
    return [`${what} (U+${code}) is part of a word, not a space.`, repair.text ? 'Use a plain space.' : 'Remove it.'];
  },
  fixTitle: 'Use plain spaces',
});
