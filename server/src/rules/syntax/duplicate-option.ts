import { keyOfEntry } from '../../optfile/option-file';
import { lineOf, locate } from '../../text/source';
import { excerpt } from '../../text/wording';
import type { Rule } from '../rule';
import { removalOf } from './removal';

export const duplicateOption: Rule = {
  code: 'duplicate-option',
  severity: 'warning',
  explanation: 'When an option is set twice the **first** value wins, unlike in most formats.',
  example: { language: 'ipopt', text: 'max_iter 77\nmax_iter 500\n', fixed: 'max_iter 77\n' },
  *checkFile(file) {
    const { source, entries, firstEntries } = file;
    for (const entry of entries) {
      const first = entry.option && entry.value && firstEntries.get(keyOfEntry(entry));
      if (!first || first === entry) continue;
      const firstAt = locate(source, first.name);
      const name = excerpt(entry.name.text);
      const kept = excerpt(first.value?.text ?? '');
      yield {
        at: locate(source, entry.name),
        message: `${name} is already set on line ${lineOf(firstAt)}. Ipopt keeps the first value, ${kept}.`,
        faded: true,
        related: [{ at: firstAt, message: 'The value that Ipopt keeps' }],
        fixes: [
          ...removalOf(file, entry, 'Remove this setting'),
          ...removalOf(file, first, `Remove the setting on line ${lineOf(firstAt)}`),
        ],
      };
    }
  },
};
