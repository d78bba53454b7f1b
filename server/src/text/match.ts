import type { Span } from './source';

/** What a sticky pattern matches at `offset`, or the empty string. */
export function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : '';
}

/** Whether `name` fits a pattern in which `*` stands for anything. */
export function fitsPattern(name: string, pattern: string): boolean {
  const [head = '', ...parts] = pattern.split('*');
  const tail = parts.pop();
  if (tail === undefined) return name === head;
  const reached = parts.reduce(
    (at, part) => (at < 0 || !name.includes(part, at) ? -1 : name.indexOf(part, at) + part.length),
    head.length,
  );
  return name.startsWith(head) && reached >= 0 && name.slice(reached).endsWith(tail);
}

/** The run of characters around `offset` that `pattern`, a test of one character, accepts. */
export function wordAround(text: string, offset: number, pattern: RegExp): Span {
  let start = offset;
  let end = offset;
  while (pattern.test(text.charAt(start - 1))) start--;
  while (pattern.test(text.charAt(end))) end++;
  return { start, end };
}
