import { matchAt } from '../../text/match';
import type { Span } from '../../text/source';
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

  get insideBrackets(): boolean {
    return this.brackets.length > 0;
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
    const bracket = this.brackets.at(-1);
    for (let at = from; ;) {
      const char = text[at];
      if (isSpace(text.charCodeAt(at))) at++;
      else if (char === '%' || char === '#') at = commentEnd(text, at);
      else if (char === '.' && text.startsWith('...', at)) at = continuationEnd(text, at);
      else if ((char === '\n' || char === '\r') && bracket && bracket !== 'matrix') at++;
      else return at;
    }
  }

  private read(from: number): Token {
    const { text, afterValue } = this;
    const start = this.skipTrivia(from);
    const apart = start > from && this.brackets.at(-1) === 'matrix';
    const char = text[start];
    const make = (type: Token['type'], value: string, end = start + value.length): Token => {
      this.afterValue = type === 'name' || type === 'number' || type === 'string';
      return { type, text: value, start, end, apart };
    };
    if (char === undefined) return make('eof', '');
    if (char === '\n' || char === '\r') return make('newline', '\n', nextLineAfter(text, start));
    if (char === '"' || (char === "'" && (apart || !afterValue))) {
      const string = readString(text, start, this.isOctave);
      if (string) return make('string', string.value, string.end);
      const end = lineEndAfter(text, start);
      return make('unclosed-string', text.slice(start + 1, end), end);
    }
    const name = matchAt(NAME, text, start);
    if (name) return make('name', name);
    const number = matchAt(NUMBER, text, start);
    if (number) return make('number', number);
    const step = (char === '+' || char === '-') && matchAt(afterValue ? POSTFIX_STEP : PREFIX_STEP, text, start);
    const token = make('symbol', step || matchAt(SYMBOL, text, start));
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
