import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/source';
import type { Excess, FunctionDefinition, Identifier } from './ast';
import { Lexer, type Token } from './lexer';
import { continuationEnd, lineEndAfter } from './trivia';

class SyntaxFault extends Error {}

// One instance: capturing a stack for each bad line would make a large non-MATLAB file slow.
const SYNTAX_FAULT = new SyntaxFault();

// Recovering costs about as much as parsing this many.
const TOKENS_PER_FAULT = 20;

/** The parser's place in a file, and its way of getting past what it cannot parse. */
export class Cursor {
  readonly lexer: Lexer;
  readonly skipped: Span[] = [];
  /** Names assigned so far. `x -1` is a command only when x is none of them. */
  readonly variables = new Set<string>();
  readonly functions: FunctionDefinition[] = [];
  readonly exceeded: Excess[] = [];
  limitsHit = 0;
  /** Where the last token taken ends. */
  end = 0;
  lambdaBodyStart = -1;
  private depth = 0;
  private tokens = 0;
  private reread = 0;

  constructor(readonly text: string) {
    this.lexer = new Lexer(text);
    this.lexer.restartAt(0);
  }

  get token(): Token {
    return this.lexer.token;
  }

  get atStatementEnd(): boolean {
    return this.isType('newline') || this.isType('eof') || this.is(';') || this.is(',');
  }

  is(symbol: string): boolean {
    const { token } = this.lexer;
    return token.text === symbol && token.type === 'symbol';
  }

  isType(type: Token['type']): boolean {
    return this.token.type === type;
  }

  count(): void {
    if (++this.tokens > LIMITS.syntaxNodes) this.stopAt('syntaxNodes');
  }

  next(): Token {
    this.count();
    this.end = this.token.end;
    return this.lexer.advance();
  }

  accept(symbol: string): boolean {
    if (!this.is(symbol)) return false;
    this.next();
    return true;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) this.fail();
  }

  identifier(): Identifier {
    if (!this.isType('name')) this.fail();
    const { text, start, end } = this.next();
    return { kind: 'name', name: text, start, end };
  }

  /** After a keyword a quote opens a string, which after another name it would not. */
  skipKeyword(): void {
    this.jumpTo(this.token.end);
  }

  jumpTo(offset: number): void {
    this.end = offset;
    this.lexer.restartAt(offset);
  }

  /** Moves past separators. False at the end of the file. */
  toNextStatement(): boolean {
    while (this.atStatementEnd && !this.isType('eof')) this.lexer.advance();
    return !this.isType('eof');
  }

  fail(): never {
    throw SYNTAX_FAULT;
  }

  /** After a syntax error, it is `attempt` that puts the depth right. */
  nested<T>(parse: (cursor: Cursor) => T): T {
    if (this.depth++ >= LIMITS.nesting) this.stopAt('nesting');
    const result = parse(this);
    this.depth--;
    return result;
  }

  /** Takes the rest of a matrix, and its closing bracket, without building anything. */
  skipRestOfMatrix(): void {
    for (let depth = 1; depth > 0; this.end = this.lexer.advance().end) {
      const { type, text } = this.token;
      if (type === 'eof') this.fail();
      if (type === 'symbol' && text.length === 1) depth += Number('([{'.includes(text)) - Number(')]}'.includes(text));
    }
  }

  private stopAt(limit: Excess['limit']): never {
    this.limitsHit++;
    if (!this.exceeded.some((known) => known.limit === limit))
      this.exceeded.push({ limit, start: this.token.start, end: this.token.end });
    this.fail();
  }

  /** On a syntax error, goes on from the line after the statement's own, however far an open bracket has led. */
  attempt<T>(parse: () => T): T | undefined {
    const { start } = this.token;
    const { depth } = this;
    try {
      this.count();
      return parse();
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
      this.depth = depth;
      // Going back without bound would make a file full of open brackets cost quadratic time.
      this.reread += this.token.start - start;
      const from = this.reread > 2 * this.text.length + 100_000 ? this.token.start : start;
      const end = this.exceeded.some(({ limit }) => limit === 'syntaxNodes')
        ? this.text.length
        : this.logicalLineEnd(from);
      this.tokens += TOKENS_PER_FAULT;
      this.skipped.push({ start, end });
      this.jumpTo(end);
      return undefined;
    }
  }

  private logicalLineEnd(from: number): number {
    for (let start = from; ;) {
      const end = lineEndAfter(this.text, start);
      const [code = ''] = this.text.slice(start, end).split('%', 1);
      if (!code.includes('...')) return end;
      start = continuationEnd(this.text, start);
    }
  }
}
