import { splitPrefix, type Catalog } from '../catalog/catalog';
import { acceptsToken } from '../catalog/judge';
import { takesAnyText, type Option } from '../catalog/option';
import { insert, replace } from '../text/edits';
import { LIMITS } from '../text/limits';
import { spanOf, type Entry, type Layout, type Word } from './layout';
import { endsInValue, isProse, mayHoldSetting, spacedNameLength } from './prose';
import { Scanner, SPACE } from './scanner';
import { nextToken } from './tokens';

const NAME = new RegExp(`[^${SPACE}=:,;#]*`, 'y');
const SEPARATOR = /(?::=|=>|==?|:|[,;](?=[ \t]*[^\s#%!;,]))/y;
// A comma before a digit is part of a number.
const PLAIN_VALUE = new RegExp(`(?:[^${SPACE}#%!;,/]|,(?=\\d)|/(?![/*]))*`, 'y');
// "- 1", "1e -6", "0, 5" and "1%" are each one attempt at a number.
const SPREAD_NUMBER = /^[-+]?[\d.e]*(?:[-+]\d+)?(?:(?: ?[-+*/^] ?|, |\*\*)[\d.(][\d.e()]*)*%?$/i;
const LONGEST_SPREAD = 40;
const WORD = new RegExp(`[^${SPACE}]*`, 'y');
const PLAINLY_A_SETTING = /[a-z]\w{0,80}[ \t]+[-+.]?\d/y;
const FILE_ENDING = /\.\w{1,5}$/;

function withoutTrailingPunctuation(text: string): string {
  let end = text.length;
  while (end > 1 && ';,'.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

/** Any character may be in a file name, so a # counts as a comment only where the name cannot go on. */
function freeValueLength(scanner: Scanner): number {
  const word = scanner.peek(WORD);
  const isComment = word.endsWith('#') || scanner.peek(/[ \t]+[^\s#]/y, scanner.offset + word.length) !== '';
  const comment = isComment ? word.search(/#|(?<=\.\w{1,5})[%!]/) : -1;
  return withoutTrailingPunctuation(comment < 0 ? word : word.slice(0, comment)).length;
}

function plainValueLength(scanner: Scanner, option: Option | undefined): number {
  const rest =
    option?.type === 'number' || option?.type === 'integer' ? withoutTrailingPunctuation(scanner.restOfLine()) : '';
  const isSpread = rest.length <= LONGEST_SPREAD && SPREAD_NUMBER.test(rest) && /\d/.test(rest);
  return isSpread && option && !acceptsToken(option, rest) ? rest.length : scanner.peek(PLAIN_VALUE).length;
}

class LayoutParser {
  readonly entries: Entry[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly catalog: Catalog,
  ) {}

  get isFull(): boolean {
    return this.entries.length + this.scanner.slips.length + this.scanner.comments.length >= LIMITS.optionFileItems;
  }

  parse(): void {
    const { scanner } = this;
    while (scanner.offset < scanner.text.length && !this.isFull) {
      scanner.skipGap();
      if (scanner.atLineEnd) {
        scanner.offset++;
        scanner.entry = undefined;
      } else if (!scanner.skipComment() && !this.skipProse()) this.readEntry();
    }
  }

  private optionNamed(word: string): Option | undefined {
    return this.catalog.meantBy(splitPrefix(word).name);
  }

  private optionAt(offset: number): Option | undefined {
    return this.optionNamed(this.scanner.peek(NAME, offset).replace(/^\W|\W$/g, ''));
  }

  private skipProse(): boolean {
    const { scanner, catalog } = this;
    if (this.optionAt(scanner.offset) && /^[\w."'`\u0091-\u0094\u2018-\u201e]/.test(scanner.peek(NAME))) return false;
    if (scanner.peek(PLAINLY_A_SETTING)) return false;
    const line = scanner.restOfLine();
    if (spacedNameLength(line, catalog) || !isProse(line)) return false;
    const prose = scanner.take(line.length);
    scanner.note('stray-text', prose, insert(prose.start, '# '), !mayHoldSetting(line, catalog));
    scanner.take(scanner.peek(/[^\n]*/y).length);
    return true;
  }

  private readEntry(): void {
    const { scanner } = this;
    scanner.entry = undefined;
    const nameLength = (): number => scanner.peek(NAME).length;
    const spaced = this.optionAt(scanner.offset) ? 0 : spacedNameLength(scanner.restOfLine(), this.catalog);
    const name = scanner.readQuoted(nameLength) ?? scanner.take(spaced || nameLength() || 1);
    const entry: Entry = { name, option: this.optionNamed(name.text) };
    this.entries.push(entry);
    scanner.entry = entry;
    this.skipSeparator(name);
    if (!this.findValue(entry)) return;
    entry.value = this.readValue(entry);
    if (entry.value.text === '' && scanner.slips.at(-1)?.start !== entry.value.start) {
      const isDefault = entry.option?.default === '';
      scanner.note('empty-string', entry.value, replace(spanOf(entry), ''), isDefault);
    }
    this.readTail(entry, entry.value);
  }

  private skipSeparator(name: Word): void {
    const { scanner } = this;
    scanner.skipGap();
    const symbol = scanner.take(scanner.peek(SEPARATOR).length);
    if (!symbol.text) return;
    const withSpaces = { start: symbol.start, end: symbol.end + scanner.peek(/[ \t]*/y).length };
    scanner.note('separator', symbol, replace(withSpaces, symbol.start === name.end ? ' ' : ''));
    scanner.skipGap();
  }

  /** Moves to the entry's value, which may be on a later line. False when it has none. */
  private findValue({ option }: Entry): boolean {
    const { scanner } = this;
    const isFree = option !== undefined && takesAnyText(option);
    const fits = (word: string): boolean => option !== undefined && !isFree && acceptsToken(option, word);
    const atComment = scanner.peek(/#/y) || (scanner.atForeignComment && (!isFree || scanner.peek(/\S+[ \t]/y)));
    if (scanner.peek(/[;,]+/y)) scanner.take(scanner.peek(/[;,]+/y).length);
    else if (!scanner.atLineEnd && !atComment) {
      return isFree || !option || fits(scanner.peek(NAME)) || !this.startsEntryWithValue();
    }
    const next = nextToken(scanner.text, scanner.offset);
    if (!next?.closed || (atComment && (scanner.touchesWord || scanner.atForeignComment))) return false;
    const after = nextToken(scanner.text, next.end);
    const standsAlone = !after || scanner.restOfLine(next.end) === '' || this.optionNamed(after.text) !== undefined;
    const isValue = /^[\w"./\\~+-]/.test(scanner.text.charAt(next.start)) && !/[=:]\S*\d/.test(next.text);
    if (!fits(next.text) && !(standsAlone && isValue && !this.optionAt(next.start))) return false;
    while (scanner.offset < next.start) if (!scanner.skipComment()) scanner.offset++;
    return true;
  }

  private startsEntryWithValue(): boolean {
    return this.optionAt(this.scanner.offset) !== undefined && this.scanner.peek(/\S+[ \t]+[^\s#]/y) !== '';
  }

  private readValue({ option }: Entry): Word {
    const { scanner } = this;
    const isFree = option !== undefined && takesAnyText(option);
    const length = (): number => (isFree ? freeValueLength(scanner) : plainValueLength(scanner, option));
    return scanner.readQuoted(isFree ? () => scanner.restOfLine().length : length) ?? scanner.take(length() || 1);
  }

  /** Reads on to the line's end, a comment or the next entry. */
  private readTail(entry: Entry, value: Word): void {
    const { scanner } = this;
    scanner.skipGap();
    if (this.skipSemicolonComment()) return;
    const punctuation = scanner.take(scanner.peek(/[;,]+/y).length);
    if (punctuation.text) {
      const keepsApart = punctuation.start === value.end && scanner.peek(/[^\s%!*/]/y) !== '';
      scanner.note('trailing-punctuation', punctuation, replace(punctuation, keepsApart ? ' ' : ''));
      scanner.skipGap();
    }
    if (scanner.atLineEnd || scanner.skipComment()) return;
    if (this.looksLikeEntry(scanner.offset)) return;
    this.readExtraWords(entry, value, punctuation.text === '' && scanner.text[value.start] === value.text[0]);
  }

  private looksLikeEntry(offset: number): boolean {
    return (
      this.optionAt(offset) !== undefined || this.scanner.peek(/"?[\w.]{1,80}_\w{1,80}"?[ \t=:]+[^\s#]/y, offset) !== ''
    );
  }

  /** Before a remark, `;` is the comment mark of INI files. Before anything else it was meant to end the setting. */
  private skipSemicolonComment(): boolean {
    const { scanner } = this;
    const remark = scanner.offset + scanner.peek(/;+[ \t]*(?=\w)/y).length;
    if (remark === scanner.offset || this.looksLikeEntry(remark)) return false;
    return scanner.skipComment(!endsInValue(scanner.restOfLine(remark), this.catalog));
  }

  private readExtraWords(entry: Entry, value: Word, mayContinueValue: boolean): void {
    const { scanner } = this;
    const { option } = entry;
    const extra = scanner.take(withoutTrailingPunctuation(scanner.restOfLine()).length || 1);
    const whole = { start: value.start, end: extra.end, text: scanner.text.slice(value.start, extra.end) };
    if (mayContinueValue && (!option || !acceptsToken(option, value.text))) {
      // The name or the value gets a diagnostic already, and one slip should give one.
      entry.value = whole;
    } else if (mayContinueValue && option && takesAnyText(option) && !FILE_ENDING.test(value.text)) {
      entry.value = whole;
      const safe = FILE_ENDING.test(whole.text) && !whole.text.includes('"');
      scanner.note('unquoted-path', whole, replace(whole, `"${whole.text.replaceAll('"', '')}"`), safe);
    } else {
      const marker = /\s/.test(scanner.text.charAt(extra.start - 1)) ? '# ' : ' # ';
      scanner.note('stray-text', extra, insert(extra.start, marker), false);
      scanner.take(scanner.peek(/[^\n]*/y).length);
      return;
    }
    this.readTail(entry, whole);
  }
}

export function parseLayout(text: string, catalog: Catalog): Layout {
  const scanner = new Scanner(text);
  const parser = new LayoutParser(scanner, catalog);
  parser.parse();
  return {
    entries: parser.entries,
    slips: scanner.slips,
    comments: scanner.comments,
    stoppedAt: scanner.offset < text.length ? scanner.offset : undefined,
  };
}
