/** What Ipopt does about a slip in an option file. The same slip is fatal in one file and silent in another. */
import { showValue } from '../../catalog/option';
import { spanOf, type Entry, type Slip } from '../../optfile/layout';
import { keyOfEntry, type OptionFile } from '../../optfile/option-file';
import { read } from '../../optfile/reader';
import { asciiLower, excerpt, quoted } from '../../text/wording';
import type { Consequence } from '../rule';

function refusal({ catalog: { host } }: OptionFile): Consequence {
  const outcome =
    host?.afterBadLine === 'solves-on'
      ? `Ipopt stops reading, and ${host.title} solves on without the rest of the file.`
      : `${host?.title ?? 'Ipopt'} refuses the file.`;
  return { severity: 'error', outcome };
}

function whatIsStored(stored: OptionFile['reading']['stored'], entry: Entry | undefined): Consequence {
  if (!entry) return { severity: 'warning', outcome: 'Ipopt reads it as names and values.' };
  const key = keyOfEntry(entry);
  const value = stored.get(asciiLower(key))?.value;
  const outcome =
    value === undefined
      ? `Ipopt never sets ${excerpt(key)}.`
      : `Ipopt stores ${quoted(showValue(value))} for ${excerpt(key)}.`;
  return { severity: 'warning', outcome };
}

export function consequenceOfEntry(file: OptionFile, entry: Entry | undefined): Consequence {
  const { textReading } = file;
  return textReading.refused ? refusal(file) : whatIsStored(textReading.stored, entry);
}

export function consequenceOfSlip(file: OptionFile, slip: Slip): Consequence {
  const { entry } = slip;
  if (!entry || !file.textReading.refused) return consequenceOfEntry(file, entry);
  // A slip inside a file name is not what makes the file fail.
  const { start, end } = spanOf(entry);
  const alone = read(`${file.source.text.slice(start, Math.max(end, slip.end))}\n`, file.catalog);
  const isAbsorbed = !alone.refused && !alone.dropped && slip.start <= end && slip.kind !== 'touching-comment';
  return isAbsorbed ? whatIsStored(alone.stored, entry) : refusal(file);
}
