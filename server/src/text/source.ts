import { TextDocument, type Position, type Range } from 'vscode-languageserver-textdocument';
import type { SavedFile } from './encoding';
import { memoized } from './memo';
import { identityOf } from './paths';

export interface Source {
  /** An absolute path, or the URI of a document that has none. */
  readonly path: string;
  readonly text: string;
  /** The file on disk, which an editor's unsaved `text` may differ from. */
  readonly saved?: SavedFile;
  /** For a file that a script writes while it runs: the statement that wrote each part of the text. */
  readonly writtenBy?: readonly { readonly start: number; readonly at: Location }[];
  /** For the code of a notebook: the cells that the text is joined from. */
  readonly cells?: readonly CellSpan[];
}

export interface CellSpan extends Span {
  /** Counted from 1, among cells of every kind. */
  readonly number: number;
  /** The cell alone. In an editor, its path is the cell's URI. */
  readonly source: Source;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Location extends Span {
  readonly source: Source;
}

export interface Edit extends Span {
  readonly text: string;
}

export interface Unreadable {
  readonly problem: string;
}

export interface FolderEntry {
  readonly name: string;
  /** For a link, what it leads to. */
  readonly isFolder: boolean;
  readonly isLink: boolean;
}

/** The core's only view of the world, so unsaved editors, the disk and tests look alike to it. */
export interface Files {
  /** Undefined when nothing is at `path`. */
  read(path: string, maxBytes: number): Source | Unreadable | undefined;
  kindAt(path: string): 'file' | 'folder' | undefined;
  /** Sorted by name. Undefined when `path` is no folder, or cannot be listed. */
  list(path: string): readonly FolderEntry[] | undefined;
}

const lineIndex = memoized((source: Source) => TextDocument.create(source.path, '', 0, source.text));

export function locate(source: Source, { start, end }: Span): Location {
  return { source, start, end };
}

export function rangeOf(source: Source, span: Span): Range {
  const index = lineIndex(source);
  return { start: index.positionAt(span.start), end: index.positionAt(span.end) };
}

export function offsetOf(source: Source, position: Position): number {
  return lineIndex(source).offsetAt(position);
}

/** Counted from 1, as people do. */
export function lineOf({ source, start }: Location): number {
  return lineIndex(source).positionAt(start).line + 1;
}

/** The line around `offset`, without its line end. */
export function lineAround(source: Source, offset: number): Span {
  const index = lineIndex(source);
  const { line } = index.positionAt(offset);
  return {
    start: index.offsetAt({ line, character: 0 }),
    end: index.offsetAt({ line, character: source.text.length }),
  };
}

export function textAt({ source, start, end }: Location): string {
  return source.text.slice(start, end);
}

/** A file as a script writes it, piece by piece. */
export function writtenSource(path: string, pieces: readonly { text: string; at: Location }[]): Source {
  let end = 0;
  const writtenBy = pieces.map(({ text: { length }, at }) => ({ start: (end += length) - length, at }));
  return { path, text: pieces.map(({ text }) => text).join(''), writtenBy };
}

/** A place that the user can open. In a file that a script writes, that is the statement, or the same words within it. */
export function authoredAt(at: Location): Location {
  const statement = at.source.writtenBy?.findLast(({ start }) => start <= at.start)?.at;
  if (!statement) return at;
  const [before = '', ...after] = textAt(statement).split(textAt(at));
  const start = statement.start + before.length;
  return after.length === 1 ? { source: statement.source, start, end: start + at.end - at.start } : statement;
}

export function shifted<T extends Span>(span: T, by: number): T {
  return { ...span, start: span.start + by, end: span.end + by };
}

export function cellAt({ cells }: Source, offset: number): CellSpan | undefined {
  return cells?.findLast(({ start }) => start <= offset);
}

/** A place in the code of a notebook, as one in its cell. Any other place comes back as it is. */
export function inCell(at: Location): Location & { readonly cell?: number } {
  const cell = cellAt(at.source, at.start);
  return cell ? { ...locate(cell.source, shifted(at, -cell.start)), cell: cell.number } : at;
}

export function keyOf({ source, start, end }: Location): string {
  return `${start}-${end}:${identityOf(source.path)}`;
}

export function contains(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

export function overlap(a: Location, b: Location): boolean {
  return a.source === b.source && a.start < b.end && b.start < a.end;
}

export function fileNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** "line 3" within the file being read, "line 3 of other.m" elsewhere, and "line 3 of cell 2" in a notebook. */
export function describePlace(at: Location, from: Source): string {
  const place = inCell(at);
  return `line ${lineOf(place)}${place.cell ? ` of cell ${place.cell}` : ''}${at.source.path === from.path ? '' : ` of ${fileNameOf(at.source.path)}`}`;
}
