/** An option file, as the rules on settings and on combinations see it. */
import { splitPrefix } from '../../catalog/catalog';
import type { Offered } from '../../catalog/judge';
import { spanOf, type Entry } from '../../optfile/layout';
import { optionSetOf, verdictOf, type OptionFile } from '../../optfile/option-file';
import { asToken } from '../../optfile/tokens';
import { insert, lineEndOf, replace } from '../../text/edits';
import { lineAround, locate, type Edit, type Location, type Span } from '../../text/source';
import { quoted } from '../../text/wording';
import type { Assignment, Combination, Consequence, WrittenValue } from '../rule';
import { consequenceOfEntry } from './consequences';

/** The word without the quotes around it, where it has plain ones. */
export function innerSpan({ source }: OptionFile, word: Entry['name']): Span {
  const isQuoted = source.text.startsWith(word.text, word.start + 1) && word.end - word.start > word.text.length;
  return isQuoted ? { start: word.start + 1, end: word.start + 1 + word.text.length } : word;
}

export function assignmentOf(file: OptionFile, entry: Entry): Assignment {
  const { source, catalog } = file;
  const { option, value: word } = entry;
  const { prefix, name } = splitPrefix(entry.name.text);
  const { start, end } = innerSpan(file, entry.name);
  const consequence = (): Consequence => consequenceOfEntry(file, entry);
  const offered: Offered = { form: 'token', text: word?.text ?? '' };
  // An empty value has its own rule.
  const value: WrittenValue | undefined = word?.text
    ? {
        at: locate(source, word),
        shown: quoted(word.text),
        offered,
        offerTo: () => offered,
        verdict: verdictOf(entry),
        consequence,
        rewrite: (token) => replace(innerSpan(file, word), token),
      }
    : undefined;
  const nameAt = { source, start: start + (name ? prefix.length : 0), end };
  // Renaming an unknown name that has no value would only trade one error for another.
  const canRename =
    source.text.slice(start, end) === entry.name.text && !name.includes('"') && (option ?? value) !== undefined;
  return { catalog, file, name, nameAt, canRename, option, consequence, value };
}

export function assignInFile(file: OptionFile, name: string, token: string, near: Location): Edit {
  const { source, firstEntries } = file;
  const value = firstEntries.get(name)?.value;
  if (value) return replace(value, asToken(token));
  const lineEnd = lineEndOf(source.text);
  const entry = file.entries.find((candidate) => candidate.name.end > near.start);
  const end = entry ? spanOf(entry).end : near.end;
  // Another entry that starts on this line may end on a later one.
  const isShared = file.entries.some(
    (other) => other.name.start > end && other.name.start < lineAround(source, end).end,
  );
  return isShared
    ? insert(end, ` ${name} ${token}`)
    : insert(lineAround(source, end).end, `${lineEnd}${name} ${token}`);
}

export function combinationOf(file: OptionFile): Combination {
  return {
    set: optionSetOf(file),
    places: new Map([...file.firstEntries].map(([key, entry]) => [key, locate(file.source, spanOf(entry))])),
    isOpen: true,
    reach: 'surely',
    assign: (name, token, near) => assignInFile(file, name, token, near),
  };
}
