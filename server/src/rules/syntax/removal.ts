import type { Fix } from '../../model/finding';
import { spanOf, type Entry } from '../../optfile/layout';
import type { OptionFile } from '../../optfile/option-file';
import { removeWithLine } from '../../text/edits';
import { memoized } from '../../text/memo';

const entriesWithSlips = memoized(({ slips }: OptionFile) => new Set(slips.map(({ entry }) => entry)));

/** None for a setting with a slip of its own: what is left of that line would be read anew. */
export function removalOf(file: OptionFile, entry: Entry, title: string): Fix[] {
  return entriesWithSlips(file).has(entry) ? [] : [{ title, edits: [removeWithLine(file.source, spanOf(entry))] }];
}
