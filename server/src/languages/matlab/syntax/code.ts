/** For the tests on a file's text that are made without parsing it, and that no comment may sway. */
import { LIMITS } from '../../../text/limits';
import { memoized } from '../../../text/memo';
import type { Source } from '../../../text/source';
import { commentEnd, lineEndAfter } from './trivia';

// A quote right after a value is a transposition.
const STRING_OR_COMMENT = /(?<![\w)\]}.'"])'(?:[^'\r\n]+|'')*'?|"[^"\r\n]*"?|([%#]|\.\.\.)/g;

/** The text without its comments. */
export const codeOf = memoized(({ text }: Source): string => {
  const pattern = new RegExp(STRING_OR_COMMENT);
  let code = '';
  let from = 0;
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    if (!found[1]) continue;
    code += text.slice(from, found.index);
    from = pattern.lastIndex = (found[1] === '...' ? lineEndAfter : commentEnd)(text, found.index);
  }
  return code + text.slice(from);
});

/** Whether a text, a field or a call names Ipopt. The name of a variable does not count. */
export function spellsIpopt(source: Source): boolean {
  const code = codeOf(source);
  if (!/ipopt/i.test(code)) return false;
  const texts = code.match(STRING_OR_COMMENT) ?? [];
  return texts.some((text) => /ipopt/i.test(text)) || /\.\w{0,63}ipopt|\bipopt(?:_options|_auxdata)?\s*\(/i.test(code);
}

/** Whether it is a long function that only stores literals in its result, as a case file does. It has no effects. */
export const isLargeData = memoized((source: Source): boolean => {
  const code = source.text.length > LIMITS.dataFileChars ? codeOf(source) : '';
  const [header, output] = /^\s*function\s+(\w+)\s*=\s*\w+(?:\s*\(\s*\))?/.exec(code) ?? [];
  if (!header || code.length <= LIMITS.dataFileChars || spellsIpopt(source)) return false;
  const otherName = new RegExp(String.raw`(?<![\w.])(?!(?:${output}|Inf|NaN|pi|end|return)\b)[A-Za-z]`);
  return !otherName.test(code.slice(header.length).replace(STRING_OR_COMMENT, ''));
});
