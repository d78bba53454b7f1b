/** Splits code of any language into tokens and statements. It knows comments, strings, brackets and indentation, and no more. */
import type { Syntax } from '../model/languages';
import { memoized } from '../text/memo';
import type { Span } from '../text/source';

export interface Token extends Span {
  readonly kind: 'string' | 'number' | 'word' | 'mark';
  /** A string's has its quotes. */
  readonly text: string;
  readonly statement: Statement;
  /** The bracket that it stands in. */
  readonly within: Token | undefined;
  readonly previous: Token | undefined;
  next?: Token;
  /** The other bracket of a pair. */
  partner?: Token;
}

export interface Statement {
  readonly indent: number;
  readonly previous: Statement | undefined;
  /** The statement that opens its block. */
  readonly header: Statement | undefined;
  readonly tokens: Token[];
}

const KINDS = ['string', 'number', 'word', 'mark'] as const;
const REST = String.raw`(\.?\d(?:[eEdD][-+]\d|'\d|\.(?!\.)|\w)*)|([\w\u00aa-\ufefe]+(?:!(?=\())?)|(=>|->|<-|::|[-+*/=!<>:]=|\S)`;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
/** Longer code is cut when it is matched against a pattern. */
const LONGEST_CODE = 1000;

const patternFor = memoized(
  ({ comment, string }: Syntax) => new RegExp(`${comment.source}|(${string.source})|${REST}|[\r\n]`, 'gm'),
);

/** As in `if (x) {` and `else {`, but not in `x = {` or `Dict{`. */
function opensBlock(text: string, start: number, previous: Token | undefined): boolean {
  if (text !== '{' || !previous) return false;
  if (previous.kind !== 'word') return [')', ';', '}'].includes(previous.text);
  return previous.end < start && !['return', 'in', 'or'].includes(previous.text);
}

function goesOn(previous: Token | undefined, text: string): boolean {
  return /^(?:[,=\\.+]|<-|->)$/.test(previous?.text ?? '') || text === '->' || text === '.';
}

function statementAfter(previous: Statement | undefined, column: number, word: string): Statement {
  // A block that is not indented ends all the same.
  const endsFlatBlock = previous && previous.indent <= column && /^(?:end|else|elseif)$/.test(word);
  const indent = endsFlatBlock ? column - 0.5 : column;
  let header = previous;
  while (header && header.indent >= indent) header = header.header;
  return { indent, previous, header, tokens: [] };
}

export function scan(code: string, syntax: Syntax): Token[] {
  const tokens: Token[] = [];
  let within: Token | undefined;
  let lineStart: number | undefined = 0;
  for (const match of code.matchAll(patternFor(syntax))) {
    const { 0: text, index: start } = match;
    const kind = KINDS[match.indexOf(text, 1) - 1];
    if (text === '\n' || text === '\r') lineStart = start + 1;
    if (!kind || text === '\ufeff') continue;
    const previous = tokens.at(-1);
    let statement = previous?.statement;
    if (!statement || (lineStart !== undefined && !within && !goesOn(previous, text))) {
      const column = code.slice(lineStart, start).replace('\ufeff', '').replaceAll('\t', '    ').length;
      statement = statementAfter(statement, column, text);
    } else if (previous?.text === ';' && !within) statement = statementAfter(statement, statement.indent, text);
    lineStart = undefined;
    const partner = kind === 'mark' && within && CLOSERS[within.text] === text ? within : undefined;
    if (partner) within = partner.within;
    const token: Token = {
      kind,
      text,
      start,
      end: start + text.length,
      statement,
      within,
      previous,
      partner,
      next: undefined,
    };
    if (partner) partner.partner = token;
    if (previous) previous.next = token;
    if (kind === 'mark' && '([{'.includes(text) && (within || !opensBlock(text, start, previous))) within = token;
    statement.tokens.push(token);
    tokens.push(token);
  }
  return tokens;
}

/** The code from one token up to another, with no comments, and no spaces but those between words. */
export function codeBetween(first: Token | undefined, end: Token | undefined): string {
  let code = '';
  for (let token = first; token && token !== end && code.length < LONGEST_CODE; token = token.next)
    code += token !== first && token.kind === 'word' && token.previous?.kind === 'word' ? ` ${token.text}` : token.text;
  return code.slice(0, LONGEST_CODE);
}

export const codeOf = memoized(({ tokens }: Statement) => codeBetween(tokens[0], tokens.at(-1)?.next));

/** What stands between a string's quotes, of which the second may be missing. */
export function contentOf({ text, start }: Token): Span & { readonly text: string } {
  const [opener = '', quote = ''] = /^\w*("""|'''|.)/.exec(text) ?? [];
  const isClosed = text.length >= opener.length + quote.length && text.endsWith(quote);
  const content = text.slice(opener.length, isClosed ? -quote.length : undefined);
  return { text: content, start: start + opener.length, end: start + opener.length + content.length };
}
