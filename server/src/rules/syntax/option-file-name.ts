import { spanOf } from '../../optfile/layout';
import { locate } from '../../text/source';
import type { Rule } from '../rule';
import { removalOf } from './removal';

export const optionFileName: Rule = {
  code: 'option-file-name',
  severity: 'warning',
  explanation:
    '`option_file_name` chooses the file to read, so inside that file it comes too late. It includes nothing.',
  example: { language: 'ipopt', text: 'option_file_name other.opt\ntol 1e-6\n', fixed: 'tol 1e-6\n' },
  *checkFile(file) {
    const { source, firstEntries } = file;
    const entry = firstEntries.get('option_file_name');
    if (!entry) return;
    yield {
      at: locate(source, spanOf(entry)),
      message:
        'option_file_name does nothing inside an option file: Ipopt will not read that file. Set it in the calling program.',
      faded: true,
      fixes: removalOf(file, entry, 'Remove it'),
    };
  },
};
