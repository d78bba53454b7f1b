/** Finds the options that are written within a string: AMPL's, CppAD's, and the lines of an option file. */
import type { Span } from '../text/source';
import { nameFrom, type Key } from './keys';
import { contentOf, type Token } from './scanner';

const LINE =
  /(?<=^|\\n|[\r\n(])[ \t]*(?:(Integer|Numeric|String)[ \t]+|(?=\w+[ =]))([\w.]*)(?:[ \t=]+([^\s\\]*))?[ \t]*(?=$|\\n|[\r\n)])/dg;
/** After `option ipopt_options`, `["ipopt_options"] =` and the like, perhaps within another string. */
const AMPL_OPENING = /ipopt_options(?:['"]\s*(?:\]\s*=|,)|\s*=)?\s*(?:\$ipopt_options\s*)?[(f]?(\\?"|''(?=\w)|\\?')/y;
const AMPL_ITEM = /(?:\s|\\\w|\\)*([^\s=\\]*)(?:(?:\s*=[ \t]*|[ \t]+)("[^"]*"|'[^']*'|[^\s\\]*))?/dy;

function lineKey(token: Token, holder: string, match: RegExpExecArray, offset: number): Key | undefined {
  const spanOf = (group: number): Span | undefined => {
    const range = match.indices?.at(group);
    return range && { start: offset + range[0], end: offset + range[1] };
  };
  const value = spanOf(-1);
  const text = match.at(-1) ?? '';
  const name = nameFrom(match.at(-2) ?? '', spanOf(-2)?.end ?? 0);
  return (
    name && {
      token,
      ...name,
      form: 'line',
      holder,
      setter: match.length > 3 ? spanOf(1) : undefined,
      isSet: value !== undefined,
      // Anything else is quoted, or is filled in by the program.
      value: value && /^[^'"%${<@]*$/.test(text) ? { ...value, kind: 'bare', text } : undefined,
    }
  );
}

function* amplKeys(code: string, token: Token, start: number): Iterable<Key | undefined> {
  AMPL_OPENING.lastIndex = start;
  const quote = AMPL_OPENING.exec(code)?.[1];
  if (!quote) return;
  const isCommand = /^options?$/.test(token.previous?.text ?? '') || /^.ipopt_options.$/.test(token.text);
  const from = AMPL_OPENING.lastIndex;
  // Strings that follow each other are one.
  const pieces = new RegExp(String.raw`(?:(?!Q)[^]|Q\s*Q){0,10000}`.replaceAll('Q', quote.replace('\\', '\\\\')), 'y');
  pieces.lastIndex = from;
  const content = (pieces.exec(code)?.[0] ?? '').replaceAll(quote, ' '.repeat(quote.length));
  for (let at = 0; at <= content.length;) {
    AMPL_ITEM.lastIndex = at;
    const match = AMPL_ITEM.exec(content);
    if (!match) return;
    yield lineKey(token, isCommand ? 'option ipopt_options' : 'ipopt_options', match, from);
    // What the program fills in may be a whole setting, after which names and values cannot be told apart.
    if (!/^[\w.]+$/.test(match[1] ?? '') || match[0].length === 0) return;
    at += match[0].length;
  }
}

export function* linesAt(code: string, token: Token): Iterable<Key | undefined> {
  if (token.text.includes('ipopt_options') && token.previous?.text !== '$') {
    for (const { index } of token.text.matchAll(/(?<![\w$])ipopt_options/g))
      yield* amplKeys(code, token, token.start + index);
  } else if (token.kind === 'string' && /[ =]/.test(token.text)) {
    const { start, text } = contentOf(token);
    for (const match of text.matchAll(LINE)) yield lineKey(token, match[1] ? `"${match[1]}` : '', match, start);
  }
}
