import { matchAt } from '../../../text/match';
import type { Span } from '../../../text/source';
import { looksLikeOctave, readString } from './strings';
import { commentEnd, continuationEnd, isSpace, lineEndAfter, nextLineAfter } from './trivia';

export interface Token extends Span {
  readonly type: 'name' | 'number' | 'string' | 'symbol' | 'newline' | 'unclosed-string' | 'eof';
  /** A string's value; the source text of anything else. */
  readonly text: string;
  /** Preceded by a space inside a matrix, where that can part two elements. */
  readonly apart: boolean;
}

type Bracket = 'matrix' | 'group' | 'parameters';

const NAME = /[A-Za-z_]\w*/y;
// The dot of "1./x" and "1..." belongs to what follows.
const NUMBER =
  /0x[\da-f_]+(?:[us]\d+)?|0b[01_]+(?:[us]\d+)?|(?:\d[\d_]*(?:\.(?![*/\\^']|\.\.)[\d_]*)?|\.\d[\d_]*)(?:[ed][+-]?\d+)?(?:[ij](?!\w))?/iy;
const PUNCTUATION = '()[]{},;:';
const SYMBOL = /\.?\*\*=?|\.[*/\\^]=?|\.['?]|[=~!<>+\-*/\\^|&]=|&&|\|\||[^]/y;
const POSTFIX_STEP = /(?:\+\+|--)(?=[ \t]*(?:[,;)\]}%#<>=\r\n]|[!~]=|$))/y;
const PREFIX_STEP = /(?:\+\+|--)(?=[A-Za-z_])/y;

/** Hands out one token at a time, since what a quote or a space means depends on what came before. */
export class Lexer {
  token: Token = { type: 'newline', text: '', start: 0, end: 0, apart: false };
  readonly isOctave: boolean;
  private brackets: Bracket[] = [];
  private afterValue = false;

  constructor(readonly text: string) {
    this.isOctave = looksLikeOctave(text);
  }

  /** The innermost one that is open. */
  get bracket(): Bracket | undefined {
    return this.brackets.length > 0 ? this.brackets[this.brackets.length - 1] : undefined;
  }

  /** Goes on from `offset` as at the start of a statement. */
  restartAt(offset: number): void {
    this.brackets = [];
    this.afterValue = false;
    this.token = this.read(offset);
  }

  /** Goes on from `offset`, where the matrix that the current token opens has ended. */
  skipMatrix(offset: number): void {
    this.brackets.pop();
    this.afterValue = true;
    this.token = this.read(offset);
  }

  advance(): Token {
    const { token } = this;
    this.token = this.read(token.end);
    return token;
  }

  private skipTrivia(from: number): number {
    const { text } = this;
    const { bracket } = this;
    for (let at = from; ;) {
      const char = text[at];
      if (isSpace(text.charCodeAt(at))) at++;
      else if (char === '%' || char === '#') at = commentEnd(text, at);
      else if (char === '.' && text.startsWith('...', at)) at = continuationEnd(text, at);
      else if ((char === '\n' || char === '\r') && bracket && bracket !== 'matrix') at++;
      else return at;
    }
  }

  private make(type: Token['type'], text: string, start: number, apart: boolean, end = start + text.length): Token {
    this.afterValue = type === 'name' || type === 'number' || type === 'string';
    return { type, text, start, end, apart };
  }

  private read(from: number): Token {
    const { text, afterValue } = this;
    const start = this.skipTrivia(from);
    const apart = start > from && this.bracket === 'matrix';
    const char = text[start];
    if (char === undefined) return this.make('eof', '', start, apart);
    if (char === '\n' || char === '\r') return this.make('newline', '\n', start, apart, nextLineAfter(text, start));
    if (char === '"' || (char === "'" && (apart || !afterValue))) {
      const string = readString(text, start, this.isOctave);
      if (string) return this.make('string', string.value, start, apart, string.end);
      const end = lineEndAfter(text, start);
      return this.make('unclosed-string', text.slice(start + 1, end), start, apart, end);
    }
    const isPlain = PUNCTUATION.includes(char);
    const name = isPlain ? '' : matchAt(NAME, text, start);
    if (name) return this.make('name', name, start, apart);
    const number = isPlain ? '' : matchAt(NUMBER, text, start);
    if (number) return this.make('number', number, start, apart);
    const step = (char === '+' || char === '-') && matchAt(afterValue ? POSTFIX_STEP : PREFIX_STEP, text, start);
    const token = this.make('symbol', step || (isPlain ? char : matchAt(SYMBOL, text, start)), start, apart);
    this.afterValue = this.trackBrackets(token, afterValue && !apart);
    return token;
  }

  /** Returns whether the symbol ends a value. */
  private trackBrackets({ text }: Token, followsValue: boolean): boolean {
    if (text === ')' || text === ']' || text === '}') return this.brackets.pop() !== 'parameters';
    if (text === '(')
      this.brackets.push(this.token.type === 'symbol' && this.token.text === '@' ? 'parameters' : 'group');
    else if (text === '[' || text === '{') this.brackets.push(text === '{' && followsValue ? 'group' : 'matrix');
    return text === "'" || text === ".'";
  }
}
