import { needsFinalNewline } from '../../optfile/reader';
import { insert, lineEndOf } from '../../text/edits';
import { locate } from '../../text/source';
import { excerpt } from '../../text/wording';
import type { Rule } from '../rule';

export const finalNewline: Rule = {
  code: 'final-newline',
  severity: 'warning',
  explanation: 'Before 3.11, Ipopt drops the last option when the file ends right after its value.',
  example: { language: 'ipopt', text: '# ipopt-version: 3.10\ntol 1e-6', fixed: '# ipopt-version: 3.10\ntol 1e-6\n' },
  *checkFile({ source, entries, catalog }) {
    const { name, value } = entries.at(-1) ?? {};
    if (!name || value?.end !== source.text.length || !needsFinalNewline(catalog.release)) return;
    yield {
      at: locate(source, value),
      message: `The file ends without a newline, so Ipopt ${catalog.release} drops ${excerpt(name.text)}. Add one.`,
      fixes: [{ title: 'Add a final newline', edits: [insert(value.end, lineEndOf(source.text))], safe: true }],
    };
  },
};
