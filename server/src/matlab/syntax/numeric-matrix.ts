/** Case data is megabytes of plain numbers. Passing over it without tokens or nodes keeps it cheap. */
import { matchAt } from '../../text/match';
import { commentEnd, isSpace } from './trivia';

const PLAIN_NUMBER = /[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|Inf|NaN)(?=[\s,;\]%])/y;

/** Walks the matrix that opens at `start`. Returns its end, or undefined if it holds anything but plain numbers. */
function walk(text: string, start: number, visit?: (number: string | undefined) => void): number | undefined {
  for (let at = start + 1; at < text.length;) {
    const char = text[at];
    if (char === ']') return at + 1;
    if (char === ',' || isSpace(text.charCodeAt(at))) at++;
    else if (char === '%') at = commentEnd(text, at);
    else if (char === ';' || char === '\n' || char === '\r') {
      visit?.(undefined);
      at++;
    } else {
      const number = matchAt(PLAIN_NUMBER, text, at);
      if (!number) return undefined;
      visit?.(number);
      at += number.length;
    }
  }
  return undefined;
}

export function numericMatrixEnd(text: string, start: number): number | undefined {
  return walk(text, start);
}

export function numericMatrixRows(text: string, start: number): number[][] {
  const rows: number[][] = [[]];
  walk(text, start, (number) => {
    if (number === undefined) rows.push([]);
    else rows.at(-1)?.push(Number(number.replace('Inf', 'Infinity')));
  });
  return rows.filter((row) => row.length > 0);
}
