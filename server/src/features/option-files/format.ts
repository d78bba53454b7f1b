/** Aligns values. It changes only the spaces between Ipopt's own tokens, so it cannot change what Ipopt stores. */
import type { Entry, Word } from '../../optfile/layout';
import type { OptionFile } from '../../optfile/option-file';
import { nextToken } from '../../optfile/tokens';
import { replace } from '../../text/edits';
import { matchAt } from '../../text/match';
import { lineAround, type Edit, type Span } from '../../text/source';
import { paragraphsOf } from './outline';

const WIDEST_ALIGNED_VALUE = 24;

interface Line {
  readonly indent: Span;
  readonly name: Word;
  readonly value: Word;
  readonly trailing: Span;
  readonly hasComment: boolean;
}

function tokenEnds(text: string): Map<number, number> {
  const ends = new Map<number, number>();
  for (let token = nextToken(text, 0); token?.closed; token = nextToken(text, token.end))
    ends.set(token.start, token.end);
  return ends;
}

/** Undefined unless the entry is a plain name and value, alone on its line. */
function plainLine(
  { source }: OptionFile,
  ends: ReadonlyMap<number, number>,
  { name, value }: Entry,
): Line | undefined {
  const { text } = source;
  if (!value || ends.get(name.start) !== name.end || ends.get(value.start) !== value.end) return undefined;
  const line = lineAround(source, name.start);
  const spacesFrom = (start: number): Span => ({ start, end: start + matchAt(/[ \t]*/y, text, start).length });
  const indent = spacesFrom(line.start);
  const trailing = spacesFrom(value.end);
  const hasComment = text[trailing.end] === '#';
  const isPlain =
    indent.end === name.start && spacesFrom(name.end).end === value.start && (hasComment || trailing.end === line.end);
  return isPlain ? { indent, name, value, trailing, hasComment } : undefined;
}

export function formatOptionFile(file: OptionFile): Edit[] {
  const { text } = file.source;
  const ends = tokenEnds(text);
  const width = ({ start, end }: Span): number => end - start;
  const widest = (spans: readonly Span[], limit = Infinity): number =>
    spans.reduce((most, span) => (width(span) > limit ? most : Math.max(most, width(span))), 0);
  return paragraphsOf(file).flatMap(({ entries }) => {
    const lines = entries.flatMap((entry) => plainLine(file, ends, entry) ?? []);
    const names = widest(
      lines.map(({ name }) => name),
      3 * WIDEST_ALIGNED_VALUE,
    );
    const values = widest(
      lines.filter(({ hasComment }) => hasComment).map(({ value }) => value),
      WIDEST_ALIGNED_VALUE,
    );
    const padding = (column: number, word: Span): string => ' '.repeat(Math.max(1, column - width(word) + 1));
    const edits = lines.flatMap(({ indent, name, value, trailing, hasComment }) => [
      replace(indent, ''),
      replace({ start: name.end, end: value.start }, padding(names, name)),
      // Before 3.11, a space at the very end is what keeps the last option.
      ...(trailing.end === text.length ? [] : [replace(trailing, hasComment ? padding(values, value) : '')]),
    ]);
    return edits.filter((edit) => edit.text !== text.slice(edit.start, edit.end));
  });
}
