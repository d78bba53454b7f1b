import { showDefault } from '../../catalog/option';
import { insert } from '../../text/edits';
import { locate } from '../../text/source';
import { excerpt } from '../../text/wording';
import { consequenceOfEntry } from '../checking/consequences';
import type { Rule } from '../rule';
import { removalOf } from './removal';

export const missingValue: Rule = {
  code: 'missing-value',
  severity: 'error',
  explanation:
    'Lines mean nothing to Ipopt, so a name without a value takes the next name for it. A last name with no value is dropped.',
  example: { language: 'ipopt', text: 'max_iter\ntol 1e-6\n', fixed: 'max_iter 3000\ntol 1e-6\n' },
  *checkFile(file) {
    const { source, entries, slips } = file;
    for (const entry of entries) {
      const { name, option, value } = entry;
      if (value || !option) continue;
      const { severity, outcome } = consequenceOfEntry(file, entry);
      const end = slips.findLast((slip) => slip.entry === entry && slip.kind === 'separator')?.end ?? name.end;
      const usual = showDefault(option);
      const giveDefault =
        option.default === '' ? [] : [{ title: `Give it the default, ${usual}`, edits: [insert(end, ` ${usual}`)] }];
      const fixes = [...giveDefault, ...removalOf(file, entry, `Remove ${option.name}`)];
      const effect = entry === entries.at(-1) ? '' : ', so the next word is taken for it';
      yield {
        at: locate(source, name),
        severity,
        message: `${excerpt(name.text)} has no value${effect}. ${outcome}`,
        fixes,
      };
    }
  },
};
