/** The outline and the folds. Both follow the file's paragraphs, as a blank line is the only structure that it has. */
import { FoldingRangeKind, SymbolKind, type DocumentSymbol, type FoldingRange } from 'vscode-languageserver-types';
import { spanOf, type Entry } from '../../optfile/layout';
import type { OptionFile } from '../../optfile/option-file';
import { rangeOf, type Span } from '../../text/source';
import { excerpt } from '../../text/wording';

interface Paragraph {
  start: number;
  end: number;
  readonly comments: Span[];
  readonly entries: Entry[];
}

export function paragraphsOf({ source, entries, comments }: OptionFile): Paragraph[] {
  const items = [
    ...comments.map((span) => ({ span, entry: undefined })),
    ...entries.map((entry) => ({ span: spanOf(entry), entry })),
  ];
  const paragraphs: Paragraph[] = [];
  for (const { span, entry } of items.sort((a, b) => a.span.start - b.span.start)) {
    let last = paragraphs.at(-1);
    if (!last || /\n[ \t\r]*\n/.test(source.text.slice(last.end, span.start))) {
      paragraphs.push((last = { start: span.start, end: span.end, comments: [], entries: [] }));
    }
    last.end = Math.max(last.end, span.end);
    if (entry) last.entries.push(entry);
    else if (last.entries.length === 0) last.comments.push(span);
  }
  return paragraphs;
}

/** The first line of a paragraph's opening comment that is neither a rule-off, a directive nor a setting switched off. */
function headingOf(
  { source, catalog }: OptionFile,
  { comments }: Paragraph,
): { title: string; span: Span } | undefined {
  const headings = comments.map((span) => ({
    span,
    title: source.text.slice(span.start, Math.min(span.end, span.start + 200)).replace(/^\W+|[\s#=*-]+$/g, ''),
  }));
  return headings.find(
    ({ title }) => /\p{L}/u.test(title) && !title.startsWith('ipopt-') && !catalog.get(title.split(/\s/, 1)[0] ?? ''),
  );
}

export function outlineOf(file: OptionFile): DocumentSymbol[] {
  const { source } = file;
  const symbolOf = (entry: Entry): DocumentSymbol => ({
    name: excerpt(entry.name.text).trim() || '""',
    detail: excerpt(entry.value?.text ?? ''),
    kind: SymbolKind.Property,
    range: rangeOf(source, spanOf(entry)),
    selectionRange: rangeOf(source, entry.name),
  });
  return paragraphsOf(file).flatMap((paragraph) => {
    const children = paragraph.entries.map(symbolOf);
    const heading = headingOf(file, paragraph);
    if (!heading || children.length === 0) return children;
    const range = rangeOf(source, paragraph);
    const selectionRange = rangeOf(source, heading.span);
    return { name: excerpt(heading.title), kind: SymbolKind.Namespace, range, selectionRange, children };
  });
}

export function foldsOf(file: OptionFile): FoldingRange[] {
  return paragraphsOf(file).flatMap((paragraph) => {
    const { start, end } = rangeOf(file.source, paragraph);
    const kind = paragraph.entries.length === 0 ? FoldingRangeKind.Comment : FoldingRangeKind.Region;
    return end.line > start.line ? { startLine: start.line, endLine: end.line, kind } : [];
  });
}
