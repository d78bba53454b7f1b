/** Reads the JSON of a Jupyter notebook. */
import { createScanner } from 'jsonc-parser';
import { LIMITS } from './limits';
import type { CellSpan, Source, Unreadable } from './source';

interface Cell {
  readonly isPython: boolean;
  readonly source: string;
  /** What it printed, and the plain text of what it displayed. */
  readonly output: string;
}

export function isNotebook(path: string): boolean {
  return /\.ipynb$/i.test(path);
}

function field(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}

function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [value];
}

/** Text is stored whole, or as a list of lines. */
function textOf(value: unknown): string {
  return itemsOf(value)
    .filter((line) => typeof line === 'string')
    .join('');
}

/** A chunk may end within a line, so each stream is joined apart. nbformat 3 has `stream` for `name`. */
function outputOf(cell: unknown): string {
  const streams = new Map<unknown, string>();
  for (const output of itemsOf(field(cell, 'outputs'))) {
    const stream = field(output, 'name') ?? field(output, 'stream');
    const text = textOf(field(output, 'text') ?? field(field(output, 'data'), 'text/plain'));
    if (text) streams.set(stream, (streams.get(stream) ?? '') + text);
  }
  return [...streams.values()].join('\n');
}

function cellOf(cell: unknown, isInPython: boolean): Cell {
  return {
    isPython: isInPython && field(cell, 'cell_type') === 'code',
    source: textOf(field(cell, 'source') ?? field(cell, 'input')),
    output: outputOf(cell),
  };
}

/** nbformat 3 keeps them in worksheets. */
function cellsIn(notebook: unknown): unknown {
  const worksheets = field(notebook, 'worksheets');
  if (!Array.isArray(worksheets)) return field(notebook, 'cells');
  return worksheets.flatMap((sheet) => itemsOf(field(sheet, 'cells') ?? []));
}

/** JSON.parse takes memory for each value, and `[],` is a short one. */
function hasTooManyValues(text: string): boolean {
  let values = 0;
  for (const start = /[[{,]/g; values <= LIMITS.notebookValues && start.test(text);) values++;
  return values > LIMITS.notebookValues;
}

export function readNotebook(text: string): readonly Cell[] | Unreadable {
  if (hasTooManyValues(text)) return { problem: `has more JSON values than the limit of ${LIMITS.notebookValues}` };
  let notebook: unknown;
  try {
    notebook = JSON.parse(text);
  } catch {
    return { problem: 'is not valid JSON, so it cannot be read as a notebook' };
  }
  const cells = cellsIn(notebook);
  const metadata = field(notebook, 'metadata');
  const language = field(field(metadata, 'kernelspec'), 'language') ?? field(field(metadata, 'language_info'), 'name');
  const isInPython = typeof language !== 'string' || /python/i.test(language);
  if (!Array.isArray(cells)) return { problem: 'has no list of cells, so it cannot be read as a notebook' };
  if (cells.length > LIMITS.notebookCells)
    return { problem: `has more cells than the limit of ${LIMITS.notebookCells}` };
  return cells.map((cell) => cellOf(cell, isInPython));
}

/** One text for the cells in their order. A gap in `sources` stands for a cell of another kind. */
export function joinCells(path: string, sources: readonly (Source | undefined)[]): Source {
  let text = '';
  const cells = sources.flatMap((source, i): CellSpan[] => {
    if (!source) return [];
    const start = text.length;
    text += `${source.text}\n`;
    return [{ start, end: text.length - 1, number: i + 1, source }];
  });
  return { path, text, cells };
}

/** Empties each list of outputs, without the memory that parsing takes. */
export function withoutOutputs(json: string): string {
  const opening = /"outputs"\s*:\s*\[/g;
  const scanner = createScanner(json, true);
  let kept = '';
  let from = 0;
  while (opening.test(json)) {
    kept += json.slice(from, opening.lastIndex);
    scanner.setPosition(opening.lastIndex);
    for (let depth = 1; depth > 0 && from < json.length;) {
      scanner.scan();
      from = scanner.getTokenOffset();
      if (json[from] === '[') depth++;
      if (json[from] === ']') depth--;
    }
    opening.lastIndex = from;
  }
  return kept + json.slice(from);
}

export function codeOfNotebook({ path, text }: Source): Source | Unreadable {
  const cells = readNotebook(text.length > LIMITS.wholeNotebookChars ? withoutOutputs(text) : text);
  if ('problem' in cells) return cells;
  const sources = cells.map(({ isPython, source }) => (isPython && source ? { path, text: source } : undefined));
  const size = sources.reduce((sum, source) => sum + (source?.text.length ?? 0), 0);
  return size > LIMITS.notebookCodeChars
    ? { problem: `has more code than the limit of ${LIMITS.notebookCodeChars} characters` }
    : joinCells(path, sources);
}
