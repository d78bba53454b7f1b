/** `# ipopt-rule: code=level`, after a line's code for that line, or alone for the next. */
import { SEVERITIES, type Severity } from '../../model/finding';
import { LIMITS } from '../../text/limits';
import { memoized } from '../../text/memo';
import { lineAround, lineOf, type Source, type Span } from '../../text/source';

export type Level = Severity | 'off';

export const LEVELS: readonly Level[] = [...SEVERITIES, 'off'];

interface Directive extends Span {
  /** The line that it governs, counted from 1. */
  readonly line: number;
  readonly code: string;
  /** Undefined when it names none that we know. */
  readonly level: Level | undefined;
}

const COMMENT = /(?:[#%!]|#=|\/[/*])[ \t]*ipopt-rule[ \t]*:((?:[ \t,]*[\w-]+[ \t]*=[ \t]*\w*)+|[ \t]*[\w-]*)/g;

export function parseLevel(text: unknown): Level | undefined {
  return LEVELS.find((level) => level === text);
}

export const directivesIn = memoized((source: Source): readonly Directive[] => {
  const directives: Directive[] = [];
  if (!source.text.includes('ipopt-rule')) return directives;
  for (const comment of source.text.matchAll(COMMENT)) {
    if (directives.length > LIMITS.optionFileItems) break;
    const [all, list = ''] = comment;
    const lineStart = lineAround(source, comment.index).start;
    const standsAlone = /^[\s#%!/]*$/.test(source.text.slice(Math.max(lineStart, comment.index - 200), comment.index));
    const line = lineOf({ source, start: comment.index, end: comment.index }) + Number(standsAlone);
    for (const item of list.matchAll(/([\w-]+)(?:[ \t]*=[ \t]*(\w*))?/g)) {
      const start = comment.index + all.length - list.length + item.index;
      directives.push({ start, end: start + item[0].length, line, code: item[1] ?? '', level: parseLevel(item[2]) });
    }
  }
  return directives;
});
