/** IPython's additions to Python, as in `%cd runs`, `!ls`, `files = !ls` and `solver?`. */
import { textAt, type Location } from '../../text/source';

const FOREIGN_CELL = /^\s*%%(?!(?:time|timeit|capture|prun)\b)/;
const MAGIC = /^([ \t]*(?:\w+[ \t]*=[ \t]*)?)(%time[ \t]|(?:%%?[a-z]|![^=\r\n]).*|[\w.]+\?\??$)/gim;

/** The cell as plain Python of the same length. */
export function withoutMagics(cell: Location): { code: string; magics: Location[] } {
  const text = textAt(cell);
  if (FOREIGN_CELL.test(text)) return { code: '', magics: [cell] };
  const magics: Location[] = [];
  const code = text.replace(MAGIC, (all, before: string, magic: string, offset: number) => {
    // %time runs the rest of its line.
    if (/^%time\s$/.test(magic)) return before + (before.includes('=') ? '' : '_;').padEnd(magic.length);
    magics.push({ source: cell.source, start: cell.start + offset, end: cell.start + offset + all.length });
    return before + '_'.padEnd(magic.length);
  });
  return { code, magics };
}
