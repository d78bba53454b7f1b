import { RESTORATION_PREFIX, splitPrefix } from '../../catalog/catalog';
import { optionSetOf, type OptionFile } from '../../optfile/option-file';
import { contains, type Span } from '../../text/source';
import { asciiLower } from '../../text/wording';
import { documentOption, documentValue } from '../documentation';
import type { Markup } from '../markup';

export interface Hover {
  readonly span: Span;
  readonly text: string;
}

export function hoverInOptionFile(file: OptionFile, offset: number, markup: Markup): Hover | undefined {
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
  const note = (word === value ? documentValue(markup, option, word.text) : undefined) ?? aboutPrefix;
  return { span: word, text: documentOption(markup, option, { set: optionSetOf(file), prefix, note }) };
}
