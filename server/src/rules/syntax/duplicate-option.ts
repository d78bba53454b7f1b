import { spanOf } from '../../optfile/layout';
import { keyOfEntry } from '../../optfile/option-file';
import { removeWithLine } from '../../text/edits';
import { lineOf, locate } from '../../text/source';
import { excerpt } from '../../text/wording';
import type { Rule } from '../rule';

export const duplicateOption: Rule = {
  code: 'duplicate-option',
  severity: 'warning',
  explanation: 'When an option is set twice the **first** value wins, unlike in most formats.',
  example: { language: 'ipopt', text: 'max_iter 77\nmax_iter 500\n', fixed: 'max_iter 77\n' },
  *checkFile({ source, entries, firstEntries }) {
    for (const entry of entries) {
      const first = entry.option && entry.value && firstEntries.get(keyOfEntry(entry));
      if (!first || first === entry) continue;
      const firstAt = locate(source, first.name);
      const [name, kept] = [excerpt(entry.name.text), excerpt(first.value?.text ?? '')];
      yield {
        at: locate(source, entry.name),
        message: `${name} is already set on line ${lineOf(firstAt)}. Ipopt keeps the first value, ${kept}.`,
        faded: true,
        related: [{ at: firstAt, message: 'The value that Ipopt keeps' }],
        fixes: [
          { title: 'Remove this setting', edits: [removeWithLine(source, spanOf(entry))] },
          { title: `Remove the setting on line ${lineOf(firstAt)}`, edits: [removeWithLine(source, spanOf(first))] },
        ],
      };
    }
  },
};
