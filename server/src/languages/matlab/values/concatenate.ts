import { LIMITS } from '../../../text/limits';
import { cast, commonClass, transposed } from './operators';
import { countOf, EMPTY, list, matrix, text, type Grid, type Known, type Value } from './value';

function besideEachOther<T>(all: readonly Grid<T>[]): Grid<T> | undefined {
  const parts = all.filter(({ items }) => items.length > 0);
  const rows = parts[0]?.rows ?? 0;
  if (parts.some((part) => part.rows !== rows)) return undefined;
  return { rows, cols: parts.reduce((sum, { cols }) => sum + cols, 0), items: parts.flatMap(({ items }) => items) };
}

/** Undefined when the sizes do not fit. */
export function assemble<T>(rows: readonly (readonly Grid<T>[])[]): Grid<T> | undefined {
  const bands = rows.map(besideEachOther);
  if (!bands.every((band) => band !== undefined)) return undefined;
  if (bands.length === 1) return bands[0];
  const sideways = besideEachOther(bands.map(transposed));
  return sideways && transposed(sideways);
}

export function single<T>(item: T): Grid<T> {
  return { rows: 1, cols: 1, items: [item] };
}

function joinText(rows: readonly (readonly Known[])[]): Value | undefined {
  const [only = [], ...others] = rows.filter((parts) => parts.some((part) => countOf(part) > 0));
  const pieces = only.map((part) => {
    if (part.kind === 'numeric') return part.rows > 1 ? undefined : String.fromCharCode(...part.items);
    return part.kind === 'text' ? part.text : undefined;
  });
  return others.length > 0 || pieces.includes(undefined) ? undefined : text(pieces.join(''));
}

/** `[a, b; c, d]` */
export function concatenate(rows: readonly (readonly Known[])[]): Value | undefined {
  const parts = rows.flat();
  if (parts.length <= 1) return parts[0] ?? EMPTY;
  if (parts.reduce((sum, part) => sum + countOf(part), 0) > 4 * LIMITS.valueElements) return undefined;
  const container = parts.find(({ kind }) => kind === 'cell') ?? parts.find(({ kind }) => kind.startsWith('struct'));
  if (container) {
    const kind = container.kind === 'cell' ? 'cell' : 'structs';
    const asGrid = (part: Known): Grid<Value> => {
      if (part.kind === kind) return part;
      return part.kind === 'numeric' && part.items.length === 0 ? { rows: 0, cols: 0, items: [] } : single(part);
    };
    const grid = assemble(rows.map((band) => band.map(asGrid)));
    return grid && list(kind, grid);
  }
  if (parts.some(({ kind }) => kind === 'text')) return joinText(rows);
  if (!parts.every((part) => part.kind === 'numeric')) return undefined;
  const grid = assemble(rows.map((band) => band.filter((part) => part.kind === 'numeric')));
  const className = parts.every((part) => part.className === 'logical') ? 'logical' : commonClass(parts);
  return grid && cast(matrix(grid.rows, grid.cols, grid.items), className);
}
