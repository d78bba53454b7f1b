/** Finds the key or the value that is being typed. It goes by the text, since an open string leaves no tree to go by. */
import { LIMITS } from '../../text/limits';
import { cellAt, lineAround, type Source } from '../../text/source';
import type { CursorPlace } from '../language';

const TOKEN = /#.*|'''[^]*?(?:'''|$)|"""[^]*?(?:"""|$)|'(?:\\.|[^'\\\n])*'?|"(?:\\.|[^"\\\n])*"?|[()[\]{},]/g;
const CLOSERS: Readonly<Record<string, string | undefined>> = { '(': ')', '[': ']', '{': '}' };
const LONGEST_LINE = 2000;

interface Form {
  /** The bracket that the key stands in, if it must. */
  readonly within?: string;
  /** What comes before the name. It captures the quote. */
  readonly before: string;
  /** What comes between the name's closing quote and the value, as a pattern and as we write it. */
  readonly between: readonly [pattern: string, text: string];
}

const KEY = String.raw`b?(['"])(?:ipopt(?:\.|__)|OF_)?(?:resto\.)?`;
const FORMS: readonly Form[] = [
  // opts['tol'] = 1e-6
  { within: ']', before: String.raw`[\w\])]\[\s*${KEY}`, between: [String.raw`\s*\]\s*=\s*`, '] = '] },
  // {'tol': 1e-6}
  { within: '}', before: String.raw`(?:^|[{,])\s*${KEY}`, between: [String.raw`\s*:\s*`, ': '] },
  // add_option('tol', 1e-6)
  { within: ')', before: String.raw`\.(?:add_?[oO]ption|setdefault)\(\s*${KEY}`, between: [String.raw`\s*,\s*`, ', '] },
  // solver.options.tol = 1e-6
  { before: String.raw`options\.()(?:OF_)?`, between: [String.raw`\s*=\s*`, ' = '] },
  // dict(tol=1e-6)
  {
    within: ')',
    before: String.raw`\b(?:dict|update)\((?:[^()]*,)?\s*()(?:ipopt__|OF_)?`,
    between: [String.raw`\s*=\s*`, '='],
  },
];

/** The closers of the brackets that are open at the end, innermost last. Undefined within a comment or a string. */
function openBrackets(code: string): string[] | undefined {
  const open: string[] = [];
  for (const { 0: token, index } of `${code} `.matchAll(TOKEN)) {
    if (index + token.length > code.length) return undefined;
    const closer = CLOSERS[token];
    if (closer) open.push(closer);
    else if (token === open.at(-1)) open.pop();
  }
  return open;
}

/** Where a closer stands that has no opener within `code`; and a comma or a comment, outside all brackets. */
function* boundaries(code: string): Iterable<{ token: string; index: number }> {
  let depth = 0;
  for (const { 0: token, index } of code.matchAll(TOKEN)) {
    if (CLOSERS[token]) depth++;
    else if (depth > 0) depth -= Number(')]}'.includes(token));
    else if (!/^['"]/.test(token)) yield { token, index };
  }
}

function placeIn(source: Source, offset: number, { within, before, between }: Form): CursorPlace | undefined {
  const { text } = source;
  const line = lineAround(source, offset);
  const part = cellAt(source, offset) ?? { start: 0, end: text.length };
  const typed = new RegExp(String.raw`${before}(\w*)(?:\1${between[0]}(b?['"])?([\w.+-]*))?$`, 'd');
  const match = typed.exec(text.slice(line.start, offset));
  if (!match?.indices?.[1] || !match.indices[2]) return undefined;
  const [, quote = '', , valueQuote, valueText] = match;
  const start = line.start + match.indices[2][0];
  const open = openBrackets(text.slice(part.start, line.start + match.indices[1][0]));
  if (!open || (within && open.at(-1) !== within)) return undefined;
  const endOf = (pattern: RegExp, from: number): number =>
    from + (pattern.exec(text.slice(from, line.end))?.[0].length ?? 0);
  const end = endOf(/^\w*/, start);
  // The quote, and the bracket of a subscript, that an editor has closed already.
  const keyEnd = endOf(new RegExp(`^${quote}${quote && '?'}${within === ']' ? '\\]?' : ''}`), end);
  const hasValue = new RegExp(`^${quote}${between[0]}`).test(text.slice(end, line.end));
  const valueStart = hasValue ? endOf(new RegExp(`^${quote}${between[0]}`), end) : keyEnd;
  const valueEnd = endOf(/^[\w.+-]*/, offset);
  const restStart = valueText === undefined ? valueStart : endOf(/^['"]?/, valueEnd);
  const [boundary] = boundaries(text.slice(restStart, line.end));
  const statementEnd = boundary ? restStart + boundary.index + Number(boundary.token === ',') : line.end;
  if (within === ']') open.pop();
  const closed = [...boundaries(text.slice(statementEnd, part.end))].filter(({ token }) => ')]}'.includes(token));
  const missing = open.slice(closed.length).reverse().join('');
  const separator = quote + between[1];
  // The underscore keeps the stand-in apart from a key that the dict already has.
  const ending = `_${separator}0${within && within !== ']' ? ',' : ''}${missing}${missing && closed.length > 0 ? ',' : ''}`;
  if (valueText !== undefined) {
    const value = { start: offset - valueText.length, end: valueEnd, inString: valueQuote !== undefined };
    return { name: { start, end, ending, statementEnd }, value };
  }
  const isBare = !hasValue && /^\s*(?:[,)}#]|$)/.test(text.slice(keyEnd, line.end));
  return {
    name: isBare ? { start, end: keyEnd, ending, statementEnd, separator } : { start, end, ending, statementEnd },
  };
}

export function placeAt(source: Source, offset: number): CursorPlace | undefined {
  const line = lineAround(source, offset);
  if (source.text.length > LIMITS.pythonChars || line.end - line.start > LONGEST_LINE) return undefined;
  return FORMS.map((form) => placeIn(source, offset, form)).find(Boolean);
}
