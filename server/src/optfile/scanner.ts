import { insert, lineEndOf, replace } from '../text/edits';
import { matchAt } from '../text/match';
import type { Edit, Span } from '../text/source';
import type { Entry, Slip, SlipKind, Word } from './layout';
import { asToken, nextToken } from './tokens';

/** Spaces and marks that pass for blank, but are part of a word to Ipopt. */
const INVISIBLE = '\\x1a\\u00a0\\u1680\\u2000-\\u200b\\u200e\\u200f\\u2028\\u2029\\u202f\\u205f\\u2060\\u3000\\ufeff';
export const SPACE = ` \\t-\\r${INVISIBLE}`;

const GAP = new RegExp(`[ \\t\\v\\f\\r${INVISIBLE}]*`, 'y');
const FIRST_TO_LAST_INVISIBLE = new RegExp(`[${INVISIBLE}](?:.*[${INVISIBLE}])?`, 's');
const FOREIGN_COMMENT = /%+|\*+|\/\/+|\/\*+|!+|--(?=\s)|rem(?=\s)/iy;
const BLOCK_OPENER = /\/\*|%\{(?=[ \t]*\r?\n)/y;
const AFTER_QUOTE = new RegExp(`[#;,=:%!${INVISIBLE}]`, 'y');
// U+0091 to U+0094 are the curly quotes of a Windows-1252 file read as Latin-1.
const WRONG_QUOTE = "'`\\u0091-\\u0094\\u2018-\\u201e";
const WRONGLY_QUOTED = new RegExp(
  `[${WRONG_QUOTE}][^\\n]*?["${WRONG_QUOTE}]|"[^"\\n]*[\\u0093\\u0094\\u201c\\u201d]`,
  'y',
);
const EMPTY_QUOTES = new RegExp(`["${WRONG_QUOTE}]{2}(?![^${SPACE};,#])`, 'y');
const COMMENT_OR_LINE_END = /[ \t](?:#|[%!]\s|\/\/\s)|\r?\n|$/;
// Looking no further keeps a file of one huge line from costing quadratic time.
const LONGEST_REMARK = 500;
const LONGEST_BLOCK = 20_000;

/** Reads the pieces of a line, and notes the slips within each. */
export class Scanner {
  offset = 0;
  /** The entry that further slips belong to. */
  entry: Entry | undefined;
  readonly slips: Slip[] = [];
  readonly comments: Span[] = [];

  constructor(readonly text: string) {}

  get atLineEnd(): boolean {
    return this.offset >= this.text.length || this.text[this.offset] === '\n';
  }

  get touchesWord(): boolean {
    return /\S/.test(this.text.charAt(this.offset - 1));
  }

  get atForeignComment(): boolean {
    return this.peek(FOREIGN_COMMENT) !== '';
  }

  peek(pattern: RegExp, offset = this.offset): string {
    return matchAt(pattern, this.text, offset);
  }

  take(length: number): Word {
    const start = this.offset;
    this.offset += length;
    return { start, end: this.offset, text: this.text.slice(start, this.offset) };
  }

  /** The rest of the line before any comment. */
  restOfLine(offset = this.offset): string {
    const ahead = this.text.slice(offset, offset + LONGEST_REMARK);
    return ahead.slice(0, ahead.search(COMMENT_OR_LINE_END)).trimEnd();
  }

  note(kind: SlipKind, { start, end }: Span, repair: Edit, safe = true): void {
    this.slips.push({ kind, start, end, entry: this.entry, repair, safe });
  }

  skipGap(): void {
    const gap = this.take(this.peek(GAP).length);
    const invisible = FIRST_TO_LAST_INVISIBLE.exec(gap.text);
    if (!invisible) return;
    const start = gap.start + invisible.index;
    const span = { start, end: start + invisible[0].length };
    const partsWords =
      span.end - start === gap.text.length && !this.atLineEnd && /[^\n]/.test(this.text.charAt(start - 1));
    this.note('invisible-character', span, replace(span, partsWords ? ' ' : ''));
  }

  /** Skips a comment of any style, if one starts here. */
  skipComment(safe = true): boolean {
    const { offset, touchesWord } = this;
    if (this.skipBlockComment()) return true;
    const marker = this.peek(FOREIGN_COMMENT) || this.peek(/;+/y);
    const span = { start: offset, end: offset + (marker.length || 1) };
    const isPlain = !this.peek(BLOCK_OPENER) && !(this.entry && this.peek(/\*+[ \t]*[\d.(]/y));
    if (marker) this.note('foreign-comment', span, replace(span, touchesWord ? ' #' : '#'), safe && isPlain);
    else if (this.text[offset] !== '#') return false;
    else if (touchesWord && !this.getsSpaceAt(offset)) this.note('touching-comment', span, insert(offset, ' '));
    this.comments.push(this.take(this.peek(/[^\r\n]*/y).length));
    return true;
  }

  /** Reads a word in quotes of any kind, if one starts here. `unclosed` finds where one without a closing quote ends. */
  readQuoted(unclosed: () => number): Word | undefined {
    const start = this.offset;
    if (this.peek(EMPTY_QUOTES)) return { ...this.take(2), text: '' };
    if (this.text[start] === '"' && this.peek(/"[^\n][^"\n]*"/y)) return this.readProperlyQuoted();
    const wrong = this.peek(WRONGLY_QUOTED);
    if (wrong) {
      const word = { ...this.take(wrong.length), text: wrong.slice(1, -1) };
      this.note('wrong-quotes', word, replace(word, asToken(word.text)));
      return word;
    }
    if (this.text[start] !== '"') return undefined;
    this.offset++;
    const word = { ...this.take(unclosed()), start };
    // A quote may span lines, so the author may have closed it further down.
    const safe = word.text !== '' && !/\s/.test(word.text) && !this.text.includes('"', word.end);
    const meant = word.text.replaceAll('"', '');
    const emptied = { start: this.entry?.name.start ?? start, end: word.end };
    this.note(
      'unclosed-quote',
      word,
      meant ? replace(word, `"${meant}"`) : replace(emptied, ''),
      safe && meant === word.text,
    );
    return { ...word, text: meant };
  }

  /** Mending only the marks would bring the settings between them to life. */
  private skipBlockComment(): boolean {
    const { offset, touchesWord } = this;
    const opener = this.peek(BLOCK_OPENER);
    const ahead = opener && this.text.slice(offset + opener.length, offset + LONGEST_BLOCK);
    const length = ahead.indexOf(opener === '/*' ? '*/' : '%}');
    if (length < 0) return false;
    const block = this.take(length + 2 * opener.length);
    const lines = `#${ahead.slice(0, length).trimEnd().replaceAll('\n', '\n# ')}`;
    const repair = (touchesWord ? ' ' : '') + lines + (this.restOfLine() ? lineEndOf(this.text) : '');
    this.note('foreign-comment', { start: offset, end: offset + opener.length }, replace(block, repair));
    this.comments.push(block);
    return true;
  }

  /** Whether the last slip's repair puts a space before `offset` already. */
  private getsSpaceAt(offset: number): boolean {
    const { end, repair } = this.slips.at(-1) ?? {};
    return end === offset && repair?.text === ' ';
  }

  private readProperlyQuoted(): Word {
    const start = this.offset;
    const close = this.text.indexOf('"', start + 2);
    const token = this.peek(AFTER_QUOTE, close + 1) ? undefined : nextToken(this.text, start);
    this.offset = token?.end ?? close + 1;
    return { start, end: this.offset, text: token?.text ?? this.text.slice(start + 1, close) };
  }
}
