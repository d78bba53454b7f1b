/** What the user is typing in a `.m` file. The statement is half-typed, so this reads tokens, not the tree. */
import { wordAround } from '../../text/match';
import { lineAround, type Source, type Span } from '../../text/source';
import type { CursorPlace, NamePlace } from '../language';
import { Lexer, type Token } from './syntax/lexer';

const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));
const LONGEST_STATEMENT = 20_000;

function isContinued(source: Source, line: Span): boolean {
  return /^[^%]*\.\.\./.test(source.text.slice(line.start, line.end));
}

function statementAround(source: Source, offset: number): Span {
  let first = lineAround(source, offset);
  let last = lineAround(source, offset);
  const before = (line: Span): Span => lineAround(source, line.start - (source.text[line.start - 2] === '\r' ? 2 : 1));
  const after = (line: Span): Span => lineAround(source, line.end + (source.text.startsWith('\r\n', line.end) ? 2 : 1));
  while (first.start > 0 && isContinued(source, before(first))) first = before(first);
  while (last.end < source.text.length && isContinued(source, last)) last = after(last);
  return { start: first.start, end: last.end };
}

function isInBlockComment(text: string, offset: number): boolean {
  const markers = text.slice(0, offset).match(/^[ \t]*[%#][{}][ \t]*$/gm) ?? [];
  return markers.reduce((depth, marker) => Math.max(0, depth + (marker.includes('{') ? 1 : -1)), 0) > 0;
}

/** The statement's tokens up to the cursor; undefined when the cursor is in a comment. */
function tokensBefore(text: string, start: number, offset: number): Token[] | undefined {
  const lexer = new Lexer(text.slice(start, offset));
  const tokens: Token[] = [];
  lexer.restartAt(0);
  while (lexer.token.type !== 'eof') {
    const token = lexer.advance();
    tokens.push({ ...token, start: token.start + start, end: token.end + start });
  }
  const lastLine = /[^\n]*$/.exec(text.slice(tokens.at(-1)?.end ?? start, offset))?.[0] ?? '';
  return lastLine.trim() !== '' || isInBlockComment(text, offset) ? undefined : tokens;
}

function closersFor(tokens: readonly Token[]): string {
  const open: string[] = [];
  for (const { type, text } of tokens) {
    const closer = type === 'symbol' ? CLOSERS.get(text) : undefined;
    if (closer) open.unshift(closer);
    else if (type === 'symbol' && text === open[0]) open.shift();
  }
  return open.join('');
}

export function placeAt(source: Source, offset: number): CursorPlace | undefined {
  const { text } = source;
  const statement = statementAround(source, offset);
  const tokens = offset - statement.start > LONGEST_STATEMENT ? undefined : tokensBefore(text, statement.start, offset);
  if (!tokens) return undefined;
  const isSymbol = (index: number, symbol: string): boolean =>
    tokens[index]?.type === 'symbol' && tokens[index].text === symbol;
  const asField = (span: Span): NamePlace => ({
    ...span,
    ending: ' = 0;',
    statementEnd: statement.end,
    separator: text.slice(span.end, lineAround(source, offset).end).trim() === '' ? ' = ' : undefined,
  });
  const asString = (span: Span, index: number): NamePlace => {
    const quote = text.charAt(tokens[index]?.start ?? 0);
    const ending =
      isSymbol(index - 1, '(') && isSymbol(index - 2, '.') ? ') = 0;' : `, 0${closersFor(tokens.slice(0, index))};`;
    return { ...span, ending: quote + ending, statementEnd: statement.end };
  };
  const last = tokens.length - 1;
  const inString = tokens[last]?.type === 'unclosed-string';
  const word = wordAround(text, offset, /\w/);
  if (!inString && text[word.start - 1] === '.' && isSymbol(word.start === offset ? last : last - 1, '.'))
    return { name: asField(word) };
  const lead = inString ? last - 1 : last;
  const owner = tokens[lead - 1];
  const value = { ...(inString ? wordAround(text, offset, /[\w-]/) : { start: offset, end: offset }), inString };
  if (owner?.type === 'name' && isSymbol(lead, '=') && isSymbol(lead - 2, '.'))
    return { name: asField({ start: owner.start, end: owner.end }), value };
  // In a list of pairs, a string after a string may be a value or the next name. Counting the commas tells which.
  if (owner?.type === 'string' && isSymbol(lead, ',') && isValuePosition(tokens, lead)) {
    return { name: asString(wordAround(text, owner.end - 1, /\w/), lead - 1), value };
  }
  return inString ? { name: asString(word, last) } : undefined;
}

/** Whether the argument after the comma at `index` is the second of a pair. */
function isValuePosition(tokens: readonly Token[], index: number): boolean {
  const starts: Token[] = [];
  for (let at = index - 1, depth = 0; at >= 0 && depth >= 0; at--) {
    const { type, text } = tokens[at] ?? {};
    if (type === 'symbol' && text !== undefined) depth += CLOSERS.has(text) ? -1 : Number(')]}'.includes(text));
    const first = tokens[at + 1];
    if (first && type === 'symbol' && (depth < 0 || (depth === 0 && text === ','))) starts.unshift(first);
  }
  // Pairs start at the first string: what comes before it is a base or a struct.
  return (starts.length - starts.findIndex(({ type }) => type === 'string')) % 2 === 1;
}

interface PairOrField {
  /** The dotted name, up to the end of the step under the cursor. For a field it starts with the variable. */
  readonly name: string;
  readonly isField: boolean;
  /** Set when it is the name's value that is being typed. */
  readonly isValue: boolean;
  readonly inString: boolean;
  readonly replaces: Span;
}

/** The function whose parentheses are still open after these tokens. */
function calleeOf(tokens: readonly Token[]): string | undefined {
  const open: number[] = [];
  tokens.forEach(({ type, text }, i) => {
    if (type === 'symbol' && CLOSERS.has(text)) open.push(i);
    else if (type === 'symbol' && ')]}'.includes(text)) open.pop();
  });
  return tokens[(open.at(-1) ?? 0) - 1]?.text;
}

/** A name or a value among the pairs of a call of `callee`, or a field or its value: `a.b.c = 'x'`. */
export function pairOrFieldAt(source: Source, offset: number, callee: string): PairOrField | undefined {
  const { text } = source;
  const { start } = statementAround(source, offset);
  const tokens = offset - start > LONGEST_STATEMENT ? undefined : tokensBefore(text, start, offset);
  if (!tokens) return undefined;
  const inString = tokens.at(-1)?.type === 'unclosed-string';
  const lead = tokens.length - (inString ? 2 : 1);
  const owner = tokens[lead - 1];
  const mark = tokens[lead]?.type === 'symbol' ? tokens[lead].text : '';
  const word = wordAround(text, offset, /\w/);
  const dotted = wordAround(text, offset, /[\w.]/);
  const value = { isValue: true, inString, replaces: word };
  if (calleeOf(tokens) === callee && (mark === ',' || mark === '(')) {
    if (mark === ',' && owner?.type === 'string' && isValuePosition(tokens, lead))
      return { ...value, name: text.slice(owner.start + 1, owner.end - 1), isField: false };
    if (inString)
      return { name: text.slice(dotted.start, dotted.end), isField: false, isValue: false, inString, replaces: dotted };
  }
  if (mark === '=' && owner?.type === 'name')
    return { ...value, name: text.slice(wordAround(text, owner.end, /[\w.]/).start, owner.end), isField: true };
  const isField = !inString && text[word.start - 1] === '.';
  return isField
    ? { name: text.slice(dotted.start, word.end), isField, isValue: false, inString, replaces: word }
    : undefined;
}
