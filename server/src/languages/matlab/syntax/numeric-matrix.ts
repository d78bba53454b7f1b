/** Case data is megabytes of plain numbers. Passing over it without tokens or nodes keeps it cheap. */
import { commentEnd, isSpace } from './trivia';

const NUMBER = '[-+]?(?:(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?|Inf|NaN)(?=[\\s,;\\]%])';
// Bounded, since the engine keeps a note for each repeat in case it must go back.
const NUMBERS = new RegExp(`(?:${NUMBER}[ \\t,]*){1,100}`, 'y');

/** Walks the matrix that opens at `start`. Returns its end, or undefined if it holds anything but plain numbers. */
function walk(text: string, start: number, rows?: string[]): number | undefined {
  for (let at = start + 1; at < text.length;) {
    const char = text[at];
    if (char === ']') return at + 1;
    if (char === ',' || isSpace(text.charCodeAt(at))) at++;
    else if (char === '%') at = commentEnd(text, at);
    else if (char === ';' || char === '\n' || char === '\r') {
      rows?.push('');
      at++;
    } else {
      NUMBERS.lastIndex = at;
      if (!NUMBERS.test(text)) return undefined;
      rows?.push(`${rows.pop() ?? ''} ${text.slice(at, NUMBERS.lastIndex)}`);
      at = NUMBERS.lastIndex;
    }
  }
  return undefined;
}

export function numericMatrixEnd(text: string, start: number): number | undefined {
  return walk(text, start);
}

export function numericMatrixRows(text: string, start: number): number[][] {
  const rows: string[] = [];
  walk(text, start, rows);
  return rows
    .filter(Boolean)
    .map((row) => row.match(/[^\s,]+/g)?.map((number) => Number(number.replace('Inf', 'Infinity'))) ?? []);
}
