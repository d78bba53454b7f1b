import { cellAt, lineAround, shifted, type Edit, type Source, type Span } from './source';

export function replace({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** Removes a span, and its line too when nothing else is on it. */
export function removeWithLine(source: Source, span: Span): Edit {
  const { text } = source;
  const { start } = lineAround(source, span.start);
  const { end } = lineAround(source, span.end);
  const before = text.slice(start, span.start);
  const after = text.slice(span.end, end);
  if (after.trim() !== '') return replace({ start: span.start, end: end - after.trimStart().length }, '');
  if (before.trim() !== '') return replace(span, '');
  return replace({ start, end: Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1)) }, '');
}

export function lineEndOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

/** An edit that overlaps an earlier one is left out. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start < done) continue;
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** The source after one edit, which in a notebook lies within one cell. */
export function withEdit(source: Source, edit: Edit): Source {
  const text = applyEdits(source.text, [edit]);
  const edited = cellAt(source, edit.start);
  const growth = text.length - source.text.length;
  const cells = source.cells?.map((cell) => {
    if (cell !== edited) return cell.start > edit.start ? shifted(cell, growth) : cell;
    const end = cell.end + growth;
    return { ...cell, end, source: { path: cell.source.path, text: text.slice(cell.start, end) } };
  });
  return { path: source.path, text, cells };
}

/** At most one edit, over the part that differs, so that an editor keeps the cursor and the marks around it. */
export function difference(before: string, after: string): Edit[] {
  if (before === after) return [];
  let start = 0;
  while (before[start] === after[start]) start++;
  let tail = 0;
  while (tail < Math.min(before.length, after.length) - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  // A range cannot split a CRLF or a surrogate pair.
  const isInsidePair = (offset: number): boolean =>
    /^(?:\r\n|[\ud800-\udbff][\udc00-\udfff])/.test(before.slice(offset - 1, offset + 1));
  if (start > 0 && isInsidePair(start)) start--;
  if (tail > 0 && isInsidePair(before.length - tail)) tail--;
  return [{ start, end: before.length - tail, text: after.slice(start, after.length - tail) }];
}
