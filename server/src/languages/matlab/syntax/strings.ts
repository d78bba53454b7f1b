import { commentEnd } from './trivia';

const ESCAPES = new Map(Object.entries({ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }));

/** C's backslash escapes, as in a format or in Octave's double-quoted strings. */
export function unescape(text: string): string {
  return text.replace(
    /\\(?:\r?\n|([0-7]{1,3})|x([\da-f]{1,2})|(.))/gi,
    (_, octal?: string, hex?: string, char?: string) => {
      if (char !== undefined) return ESCAPES.get(char) ?? char;
      if (octal !== undefined) return String.fromCharCode(parseInt(octal, 8));
      return hex === undefined ? '' : String.fromCharCode(parseInt(hex, 16));
    },
  );
}

/** The offset after the string that opens at `start`, or undefined when it is not closed on its line. */
function stringEnd(text: string, start: number, backslashEscapes: boolean): number | undefined {
  const quote = text[start];
  for (let at = start + 1; at < text.length; at++) {
    const char = text[at];
    if (char === '\n' || char === '\r') return undefined;
    if (char === '\\' && backslashEscapes) at += text.startsWith('\r\n', at + 1) ? 2 : 1;
    else if (char === quote && text[++at] !== quote) return at;
  }
  return undefined;
}

/** Whether a file has something that only Octave accepts. There, a backslash in double quotes is an escape. */
export function looksLikeOctave(text: string): boolean {
  const signs = /^[ \t]*(?:(%)\{|#|end(?:if|for|while|function|switch|_try_catch)\b)/gm;
  for (let sign = signs.exec(text); sign; sign = signs.exec(text)) {
    if (!sign[1]) return true;
    signs.lastIndex = commentEnd(text, signs.lastIndex - 2);
  }
  return false;
}

/** Reads the quoted string at `start`, by the other dialect's rules if its own leave it open. */
export function readString(text: string, start: number, isOctave: boolean): { end: number; value: string } | undefined {
  const quote = text.charAt(start);
  for (const escapes of quote === '"' ? [isOctave, !isOctave] : [false]) {
    const end = stringEnd(text, start, escapes);
    // In "a\"b" the quote can only be an escape, since a word cannot follow a string.
    if (end === undefined || (quote === '"' && !escapes && /^\\"[\w%]/.test(text.slice(end - 2, end + 1)))) continue;
    const inside = text.slice(start + 1, end - 1);
    const value = escapes
      ? unescape(inside.replace(/\\[^]|""/g, (pair) => (pair === '""' ? '"' : pair)))
      : inside.replaceAll(quote + quote, quote);
    return { end, value };
  }
  return undefined;
}
