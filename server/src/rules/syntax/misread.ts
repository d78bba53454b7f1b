import type { Finding, Severity } from '../../model/finding';
import type { OptionFile } from '../../optfile/option-file';
import { locate } from '../../text/source';
import { quoted } from '../../text/wording';
import type { Rule } from '../rule';

export const misread: Rule = {
  code: 'misread',
  severity: 'error',
  explanation:
    'The exact reader stops at this word, or drops it, and no other rule has said why. So a file with no error always loads.',
  example: { language: 'ipopt', text: 'tol;\n1e-6\n' },
};

/** Runs after the other rules, and is told what they found. */
export function* checkUnexplained(
  { source, textReading }: OptionFile,
  found: ReadonlySet<Severity>,
): Iterable<Finding> {
  const { refused, dropped } = textReading;
  if (found.has('error')) return;
  if (refused) {
    const message = `Ipopt reads ${quoted(refused.text)} as one word, cannot use it here, and refuses the file.`;
    yield { at: locate(source, refused), message };
  } else if (dropped && !found.has('warning')) {
    const message = `Ipopt reads ${quoted(dropped.text)} as a name, and then drops it.`;
    yield { at: locate(source, dropped), severity: 'warning', message };
  }
}
