/** IPython's additions to Python, as in `%cd runs`, `!ls`, `files = !ls` and `solver?`. */
import { textAt, type Location } from '../../text/source';

const FOREIGN_CELL = /^\s*%%(?!(?:time|timeit|capture|prun)\b)/;
const MAGIC = /([ \t]*(?:\w+[ \t]*=[ \t]*)?)(%time[ \t]|(?:%%?[a-z]|![^=\r\n]).*|[\w.]+\?\??$)/imy;

/** Where the next statement's line starts. Within brackets or a text, or after a backslash, `%` is Python's own. */
function endOfLogicalLine(text: string, start: number): number {
  const token = /\\(?:\r\n|[^])|'''|"""|['"#()[\]{}\r\n]/g;
  let depth = 0;
  /** The quote or the # that has opened a text or a comment. */
  let inside = '';
  token.lastIndex = start;
  for (let found = token.exec(text); found; found = token.exec(text)) {
    const [mark] = found;
    const isLineEnd = /^[\r\n]/.test(mark) || (inside === '#' && /[\r\n]$/.test(mark));
    if (isLineEnd && inside.length < 3) {
      inside = '';
      if (depth <= 0) return token.lastIndex;
    } else if (inside) {
      if (inside !== '#' && mark.startsWith(inside)) inside = '';
    } else if (/^['"#]/.test(mark)) inside = mark;
    else if ('([{'.includes(mark)) depth++;
    else if (')]}'.includes(mark)) depth--;
  }
  return text.length;
}

/** The cell as plain Python of the same length. */
export function withoutMagics(cell: Location): { code: string; magics: Location[] } {
  const text = textAt(cell);
  if (FOREIGN_CELL.test(text)) return { code: '', magics: [cell] };
  const magics: Location[] = [];
  let code = '';
  while (code.length < text.length) {
    const start = (MAGIC.lastIndex = code.length);
    const [, before = '', magic = ''] = MAGIC.exec(text) ?? [];
    // %time runs the rest of its line.
    if (/^%time\s$/.test(magic)) code += before + (before.includes('=') ? '' : '_;').padEnd(magic.length);
    else if (magic) {
      code += before + '_'.padEnd(magic.length);
      magics.push({ source: cell.source, start: cell.start + start, end: cell.start + code.length });
    }
    code += text.slice(code.length, endOfLogicalLine(text, code.length));
  }
  return { code, magics };
}
