/** Spaces, comments and line continuations. */
import { matchAt } from '../../../text/match';

const REST_OF_LINE = /[^\r\n]*/y;
const BLOCK_MARKER = /^[ \t]*[%#]([{}])[ \t]*$/gm;
const COMMENT_LINE = /[ \t]*(?=[%#])/y;

export function isSpace(code: number): boolean {
  return code === 32 || code === 9 || code === 12 || code === 11 || code === 0xa0 || code === 0xfeff || code === 0x1a;
}

export function lineEndAfter(text: string, offset: number): number {
  return offset + matchAt(REST_OF_LINE, text, offset).length;
}

export function nextLineAfter(text: string, offset: number): number {
  const end = lineEndAfter(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

/** From a `%` or `#` to the end of its line, or of its block's last line. */
export function commentEnd(text: string, offset: number): number {
  const lineEnd = lineEndAfter(text, offset);
  if (text[offset + 1] !== '{' || text.slice(offset + 2, lineEnd).trim() !== '') return lineEnd;
  let lineStart = offset;
  while (isSpace(text.charCodeAt(lineStart - 1))) lineStart--;
  if (/[^\r\n]/.test(text.charAt(lineStart - 1))) return lineEnd;
  BLOCK_MARKER.lastIndex = lineEnd;
  for (let depth = 1, marker; (marker = BLOCK_MARKER.exec(text));) {
    depth += marker[1] === '{' ? 1 : -1;
    if (depth === 0) return BLOCK_MARKER.lastIndex;
  }
  return text.length;
}

/** From `...` to where the statement goes on. Lines that hold only a comment do not end it. */
export function continuationEnd(text: string, offset: number): number {
  let next = nextLineAfter(text, offset);
  for (;;) {
    COMMENT_LINE.lastIndex = next;
    if (!COMMENT_LINE.test(text)) return next;
    next = nextLineAfter(text, commentEnd(text, COMMENT_LINE.lastIndex));
  }
}
