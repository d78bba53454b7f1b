/** Reads the JSON of a Jupyter notebook. */
import { LIMITS } from './limits';
import type { Unreadable } from './source';

export interface Cell {
  readonly isCode: boolean;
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

function cellOf(cell: unknown): Cell {
  const outputs = itemsOf(field(cell, 'outputs')).map((output) =>
    textOf(field(output, 'text') ?? field(field(output, 'data'), 'text/plain')),
  );
  return {
    isCode: field(cell, 'cell_type') === 'code',
    source: textOf(field(cell, 'source')),
    output: outputs.join(''),
  };
}

/** JSON.parse takes memory for each value, and `[],` is a short one. */
function hasTooManyValues(text: string): boolean {
  let values = 0;
  for (const start = /[[{,]/g; values <= LIMITS.notebookValues && start.test(text);) values++;
  return values > LIMITS.notebookValues;
}

export function readNotebook(text: string): readonly Cell[] | Unreadable {
  if (hasTooManyValues(text)) return { problem: `has more JSON values than the limit of ${LIMITS.notebookValues}` };
  let cells: unknown;
  try {
    cells = field(JSON.parse(text), 'cells');
  } catch {
    return { problem: 'is not valid JSON, so it cannot be read as a notebook' };
  }
  return Array.isArray(cells)
    ? cells.map(cellOf)
    : { problem: 'has no list of cells, so it cannot be read as a notebook' };
}
