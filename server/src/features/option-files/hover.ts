import { RESTORATION_PREFIX, splitPrefix } from '../../catalog/catalog';
import { keyOfEntry, optionSetOf, type OptionFile } from '../../optfile/option-file';
import { contains, fileNameOf, inCell, lineOf, type Span } from '../../text/source';
import { lineInFile } from '../../text/wording';
import { asciiLower } from '../../text/wording';
import { documentOption, documentValue } from '../documentation';
import { paragraphs, type Markup } from '../markup';
import { fateOfLine, type LinkTo, type Reader } from './readers';

export interface Hover {
  readonly span: Span;
  readonly text: string;
}

interface ReadBy {
  readonly readers: readonly Reader[];
  readonly uriOf?: (path: string) => string;
}

function linker(markup: Markup, uriOf: ReadBy['uriOf']): LinkTo {
  return (at) => {
    const place = inCell(at);
    const label = lineInFile(markup.text(fileNameOf(at.source.path)), place.cell, lineOf(place));
    // No link leads to a line of a cell.
    if (!uriOf || place.cell || markup.kind === 'plaintext') return label;
    // Some editors leave brackets in a URI, which would end the link.
    const uri = uriOf(at.source.path).replace(/[ ()<>]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
    return markup.link(label, `${uri}#L${lineOf(at)}`);
  };
}

export function hoverInOptionFile(
  file: OptionFile,
  offset: number,
  markup: Markup,
  { readers, uriOf }: ReadBy = { readers: [] },
): Hover | undefined {
  const entry = file.entries.findLast(({ name }) => name.start <= offset);
  if (!entry?.option) return undefined;
  const { name, value, option } = entry;
  const word = [name, value].find((span) => span && contains(span, offset));
  if (!word) return undefined;
  const prefix = asciiLower(splitPrefix(name.text).prefix);
  const aboutPrefix =
    prefix === RESTORATION_PREFIX && option.readInRestoration
      ? `${markup.code(prefix)} sets it for the restoration phase alone.`
      : undefined;
  const key = keyOfEntry(entry);
  // A repeated line, or any line of a file that does not load, beats nothing.
  const counts = !file.reading.refused && file.firstEntries.get(key) === entry;
  const note = paragraphs(
    counts ? fateOfLine(markup, linker(markup, uriOf), file.source.path, key, readers) : undefined,
    (word === value ? documentValue(markup, option, word.text) : undefined) ?? aboutPrefix,
  );
  return { span: word, text: documentOption(markup, option, { set: optionSetOf(file), prefix, note }) };
}
