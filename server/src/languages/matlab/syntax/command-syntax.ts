/** `format long` and `clear a b`: a call whose arguments are bare words. */
import { matchAt } from '../../../text/match';
import type { Expression } from './ast';
import type { Cursor } from './cursor';
import { readString } from './strings';
import { continuationEnd, isSpace } from './trivia';

const GAP = /[ \t]+/y;
// An operator with a space and an operand after it makes an expression, as in "a - b"; "a -b" and "cd .." are commands.
const NOT_A_WORD =
  /[(,;%#\r\n]|$|=(?!=)|\.\.\.|[-+*/\\^|&]=|\+\+|--(?!\w)|[-+*/\\^.<>=~!&|:]+(?:[ \t]+[^\s;,%#]|\.\.\.)/y;

function startsCommand({ token, text, variables }: Cursor): boolean {
  const gap = matchAt(GAP, text, token.end);
  NOT_A_WORD.lastIndex = token.end + gap.length;
  return gap !== '' && !variables.has(token.text) && !NOT_A_WORD.test(text) && !isAssignedTo(text, token.end);
}

// "c {1} = x" and "s .a = x" assign, space or no space.
function isAssignedTo(text: string, offset: number): boolean {
  return matchAt(/[ \t]+(?:\{[^}\r\n]*\}|\.\w+)[^=\r\n]*=/y, text, offset) !== '';
}

function readWord(cursor: Cursor, start: number): Expression & { kind: 'string' } {
  const { text } = cursor;
  let word = '';
  let at = start;
  for (let depth = 0; at < text.length;) {
    const char = text.charAt(at);
    if (/[\r\n%;]/.test(char) || text.startsWith('...', at)) break;
    if (depth <= 0 && (char === ',' || isSpace(text.charCodeAt(at)))) break;
    if (char === "'" || char === '"') {
      const string = readString(text, at, false) ?? cursor.fail();
      word += string.value;
      at = string.end;
      continue;
    }
    if ('([{'.includes(char)) depth++;
    else if (')]}'.includes(char)) depth--;
    word += char;
    at++;
  }
  return { kind: 'string', text: word, doubleQuoted: false, start, end: at };
}

/** Undefined, with the cursor unmoved, when the statement is no command. */
export function parseCommand(cursor: Cursor): Expression | undefined {
  if (!cursor.isType('name') || !startsCommand(cursor)) return undefined;
  const { text, token } = cursor;
  const args: Expression[] = [];
  let at = token.end;
  for (;;) {
    if (isSpace(text.charCodeAt(at))) at++;
    else if (text.startsWith('...', at)) at = continuationEnd(text, at);
    else if (/^[\r\n%#;,]?$/.test(text.charAt(at))) break;
    else {
      cursor.count();
      const word = readWord(cursor, at);
      args.push(word);
      at = word.end;
    }
  }
  cursor.jumpTo(at);
  const base: Expression = { kind: 'name', name: token.text, start: token.start, end: token.end };
  return { kind: 'index', base, args, braces: false, start: token.start, end: at };
}
