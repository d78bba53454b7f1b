import type { Fix } from '../../model/finding';
import type { OptionFile } from '../../optfile/option-file';
import { withoutStorageFaults, type StorageFault } from '../../optfile/storage';
import { replace } from '../../text/edits';
import { lineAround, locate } from '../../text/source';
import type { Consequence, Rule } from '../rule';

const CAUSES: Readonly<Record<StorageFault, readonly [cause: string, cure: string]>> = {
  'byte-order-mark': [
    'The file starts with a byte-order mark, which joins its first word.',
    'Save as UTF-8 without the mark',
  ],
  'utf-16': ['The file is saved as UTF-16, but Ipopt reads single bytes.', 'Save as UTF-8'],
  'cr-line-ends': ['Lines end in a lone CR, but only LF ends a comment.', 'Save with LF line ends'],
  binary: ['This is not a text file: it holds NUL bytes.', 'Save it as plain text'],
};

function consequenceOf({ reading, textReading, storageFault }: OptionFile): Consequence {
  const isHarmless = reading.stored.size === textReading.stored.size && !reading.refused === !textReading.refused;
  if (storageFault === 'cr-line-ends' && isHarmless)
    return { severity: 'information', outcome: 'A comment would hide all that follows it.' };
  if (reading.refused) return { severity: 'error', outcome: 'Ipopt refuses the file.' };
  return { severity: 'warning', outcome: 'Ipopt loads the file, but not as written.' };
}

export const encoding: Rule = {
  code: 'encoding',
  severity: 'error',
  explanation:
    'Ipopt reads bytes. A byte-order mark or UTF-16 breaks the file, and with CR-only line ends the first comment hides the rest. ' +
    'Editors hide all three, so the bytes on disk are checked. Latin-1 is fine. The example starts with a byte-order mark.',
  example: { language: 'ipopt', text: '\ufefftol 1e-6\n', fixed: 'tol 1e-6\n' },
  *checkFile(file) {
    const { source, storageFault } = file;
    if (!storageFault) return;
    const [cause, title] = CAUSES[storageFault];
    const { severity, outcome } = consequenceOf(file);
    const cleaned = withoutStorageFaults(source.text);
    const edits = cleaned === source.text ? [] : [replace({ start: 0, end: source.text.length }, cleaned)];
    const fix: Fix = { title, edits, safe: true, action: source.saved && { kind: 'resave' } };
    const end = Math.min(80, lineAround(source, 0).end);
    yield {
      at: locate(source, { start: 0, end }),
      severity,
      message: `${cause} ${outcome} ${title}.`,
      fixes: storageFault === 'binary' ? [] : [fix],
    };
  },
};
