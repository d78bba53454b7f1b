import { RESTORATION_PREFIX, splitPrefix } from '../../catalog/catalog';
import { keyOfEntry, type OptionFile } from '../../optfile/option-file';
import { wordAround } from '../../text/match';
import { contains, lineAround } from '../../text/source';
import { asciiLower } from '../../text/wording';
import { choicesFor, type Completions } from '../completions';
import { SNIPPETS } from './snippets';

export function completeInOptionFile(file: OptionFile, offset: number): Completions | undefined {
  const { source, catalog, entries, comments } = file;
  const line = lineAround(source, offset);
  const word = wordAround(source.text, offset, /[\w.+-]/);
  const entry = entries.findLast(({ name }) => name.start <= offset);
  if (comments.some(({ start, end }) => start < offset && offset <= end)) return undefined;
  const isAfterName = entry && entry.name.end < offset && entry.name.end >= line.start;
  if (isAfterName && offset <= (entry.value?.end ?? line.end)) {
    const { option } = entry;
    const separator = source.text[word.end] === '#' ? ' ' : undefined;
    return (
      option && {
        kind: 'values',
        catalog,
        replaces: word,
        option,
        choices: choicesFor(option, catalog.host),
        separator,
      }
    );
  }
  // A second setting on a line is legal, but rare enough that a list after every value would only be in the way.
  if (word.start === word.end && source.text.slice(line.start, offset).replace('"', '').trim() !== '') return undefined;
  const prefix = asciiLower(splitPrefix(source.text.slice(word.start, offset)).prefix);
  const taken = new Set(entries.filter(({ name }) => !contains(name, offset)).map(keyOfEntry));
  const isReadByHost = catalog.host?.prefixes?.get(prefix) ?? (() => true);
  const options = catalog.options.filter(
    (option) =>
      !taken.has(prefix + option.name) &&
      (prefix === RESTORATION_PREFIX ? option.readInRestoration !== false : isReadByHost(option)),
  );
  const isLast = /^\s*(?:#|$)/.test(source.text.slice(word.end, line.end));
  const isAlone = !prefix && source.text.slice(line.start, line.end).trim().length === word.end - word.start;
  const snippets = isAlone
    ? SNIPPETS.filter(({ settings }) => Object.keys(settings).every((name) => !taken.has(name)))
    : [];
  return {
    kind: 'names',
    catalog,
    replaces: { ...word, start: word.start + prefix.length },
    options,
    separator: isLast ? ' ' : undefined,
    snippets,
  };
}
