import { LIMITS } from '../../../text/limits';
import { list, matrix, scalarOf, shapeOf, text, type Grid, type Known, type Shape, type Value } from './value';

/** A lone `:` arrives as the text ":", as it does in MATLAB. */
export const COLON = text(':');

interface Selection extends Shape {
  /** Offsets into the items of a grid of the shape `needs`. */
  readonly offsets: readonly number[];
  /** The smallest shape that has every offset. */
  readonly needs: Shape;
}

function positionsOf(subscript: Known, size: number): number[] | undefined {
  if (subscript.kind === 'text' && subscript.text === ':') return Array.from({ length: size }, (_, i) => i);
  if (subscript.kind !== 'numeric') return undefined;
  if (subscript.className === 'logical') return subscript.items.flatMap((chosen, i) => (chosen ? [i] : []));
  const isValid = subscript.items.every((item) => Number.isInteger(item) && item >= 1 && item <= LIMITS.valueElements);
  return isValid ? subscript.items.map((item) => item - 1) : undefined;
}

function reach(positions: readonly number[], size: number): number {
  return positions.reduce((most, position) => Math.max(most, position + 1), size);
}

function selectLinear({ rows, cols }: Shape, subscript: Known): Selection | undefined {
  const offsets = positionsOf(subscript, rows * cols);
  if (!offsets) return undefined;
  const count = reach(offsets, rows * cols);
  const isColumn = cols === 1 && rows > 1;
  if (count > rows * cols && rows > 1 && cols > 1) return undefined;
  const grown = isColumn ? { rows: count, cols } : { rows: 1, cols: count };
  const needs = count > rows * cols ? grown : { rows, cols };
  const given = shapeOf(subscript);
  const isMask = subscript.kind === 'numeric' && subscript.className === 'logical';
  const followsVector = (isColumn || (rows === 1 && cols > 1)) && Math.min(given.rows, given.cols) === 1;
  if (subscript.kind === 'numeric' && !isMask && !followsVector)
    return { rows: given.rows, cols: given.cols, offsets, needs };
  const asRow = subscript.kind === 'numeric' && (followsVector ? !isColumn : given.rows === 1);
  return { rows: asRow ? 1 : offsets.length, cols: asRow ? offsets.length : 1, offsets, needs };
}

function select(shape: Shape, subscripts: readonly Known[]): Selection | undefined {
  const [first = COLON, second, ...others] = subscripts;
  if (!second && subscripts.length > 0) return selectLinear(shape, first);
  const down = positionsOf(first, shape.rows);
  const across = positionsOf(second ?? COLON, shape.cols);
  if (!down || !across || others.length > 0 || down.length * across.length > LIMITS.valueElements) return undefined;
  const needs = { rows: reach(down, shape.rows), cols: reach(across, shape.cols) };
  if (needs.rows * needs.cols > LIMITS.valueElements) return undefined;
  const offsets = across.flatMap((col) => down.map((position) => col * needs.rows + position));
  return { rows: down.length, cols: across.length, offsets, needs };
}

export function readGrid<T>(grid: Grid<T>, subscripts: readonly Known[]): Grid<T> | undefined {
  // Nearly every index is one plain number.
  const only = subscripts.length === 1 ? grid.items[(scalarOf(subscripts[0]) ?? 0) - 1] : undefined;
  if (only !== undefined) return { rows: 1, cols: 1, items: [only] };
  const selection = select(grid, subscripts);
  if (selection?.needs.rows !== grid.rows || selection.needs.cols !== grid.cols) return undefined;
  return {
    rows: selection.rows,
    cols: selection.cols,
    items: selection.offsets.map((offset) => grid.items[offset] as T),
  };
}

/** Grows the grid with `filler` as far as the subscripts reach. */
export function writeGrid<T>(
  grid: Grid<T>,
  subscripts: readonly Known[],
  source: Grid<T>,
  filler: T,
): Grid<T> | undefined {
  // In x = []; x(end + 1, :) = [1 2], the colon takes its size from the right-hand side.
  const sizeFromSource = (i: number, size: number): number =>
    subscripts[i] === COLON && subscripts.length === 2 ? size : 0;
  const isBlank = grid.rows === 0 && grid.cols === 0;
  const count = source.items.length;
  const selection = select(
    isBlank ? { rows: sizeFromSource(0, count), cols: sizeFromSource(1, count) } : grid,
    subscripts,
  );
  if (!selection || (count !== 1 && count !== selection.offsets.length)) return undefined;
  const { rows, cols } = selection.needs;
  const items = Array.from({ length: rows * cols }, () => filler);
  grid.items.forEach((item, i) => (items[Math.floor(i / grid.rows) * rows + (i % grid.rows)] = item));
  selection.offsets.forEach((offset, i) => (items[offset] = source.items[count === 1 ? 0 : i] ?? filler));
  return { rows, cols, items };
}

/** `x(i) = []`, for a vector. */
export function deleteFromGrid<T>(grid: Grid<T>, subscripts: readonly Known[]): Grid<T> | undefined {
  const selection =
    subscripts.length === 1 && Math.min(grid.rows, grid.cols) <= 1 ? select(grid, subscripts) : undefined;
  if (selection?.needs.rows !== grid.rows || selection.needs.cols !== grid.cols) return undefined;
  const deleted = new Set(selection.offsets);
  const items = grid.items.filter((_, i) => !deleted.has(i));
  return grid.rows > 1 ? { rows: items.length, cols: 1, items } : { rows: 1, cols: items.length, items };
}

export function lettersOf(value: string): Grid<string> {
  return { rows: Math.min(1, value.length), cols: value.length, items: value.split('') };
}

export function textFrom(grid: Grid<string> | undefined): Value | undefined {
  return grid && (grid.rows <= 1 || grid.items.length === 0) ? text(grid.items.join('')) : undefined;
}

/** `x(subscripts)`; undefined when they are out of range, or beyond us. */
export function indexValue(value: Known, subscripts: readonly Known[]): Value | undefined {
  if (value.kind === 'text') return textFrom(readGrid(lettersOf(value.text), subscripts));
  if (value.kind === 'numeric') {
    const grid = readGrid(value, subscripts);
    return grid && matrix(grid.rows, grid.cols, grid.items, value.className);
  }
  const grid = readGrid<Value>('items' in value ? value : { rows: 1, cols: 1, items: [value] }, subscripts);
  return grid && list(value.kind === 'cell' ? 'cell' : 'structs', grid);
}
