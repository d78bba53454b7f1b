import { matchAt } from '../text/match';
import type { Span } from '../text/source';

export interface Token extends Span {
  /** Without its quotes. */
  readonly text: string;
  /** False when the file ends inside its quotes. */
  readonly closed: boolean;
}

// Only LF ends a comment, and nothing outside ASCII is a space.
const BLANK = /[ \t-\r]+|#[^\n]*/y;
const UNQUOTED = /[^ \t-\r]*/y;

/** The next token at or after `from`, cut as Ipopt cuts it. */
export function nextToken(text: string, from: number): Token | undefined {
  let start = from;
  for (let blank; (blank = matchAt(BLANK, text, start));) start += blank.length;
  if (start >= text.length) return undefined;
  let inside = '';
  let rest = start;
  if (text[start] === '"') {
    // The character after the opening quote is taken unseen, which is why "" is not an empty string.
    const close = text.indexOf('"', start + 2);
    if (close < 0) return { start, end: text.length, text: text.slice(start + 1), closed: false };
    inside = text.slice(start + 1, close);
    rest = close + 1;
  }
  const tail = matchAt(UNQUOTED, text, rest);
  return { start, end: rest + tail.length, text: inside + tail, closed: true };
}

/** Spells a value so that Ipopt reads it back as one token. */
export function asToken(text: string): string {
  return /^#|[ \t-\r]/.test(text) ? `"${text}"` : text;
}
