/** The edits that carry out a piece of advice. */
import { sameValue, showValue } from '../../catalog/option';
import type { Change } from '../../logs/advice/advice';
import { fileNameOf, inCell, locate, rangeOf, textAt } from '../../text/source';
import type { Basis, PlacedEdit } from './basis';
import type { Made } from './history';
import type { EditView } from './views';

export interface Plan {
  readonly edits: readonly PlacedEdit[];
  readonly made: readonly Made[];
  readonly takenBack: readonly Made[];
  /** "ipopt.opt and cell 2 of run.ipynb" */
  readonly places: string;
}

export function isSetIn({ options }: Basis, { option, value }: Change): boolean {
  return sameValue(undefined, options.get(option)?.value ?? '', value);
}

function undoOf(basis: Basis, { option, value, replaced }: Made): PlacedEdit[] {
  const placed = basis.edit(option, showValue(value));
  if (typeof placed === 'string') return [];
  const edit = replaced === undefined ? placed.removal : { ...placed.edit, text: replaced };
  return edit ? [{ ...placed, edit }] : [];
}

function placeOf({ source, edit, isNewFile }: PlacedEdit): string {
  const { cell } = inCell(locate(source, edit));
  return `${cell ? `cell ${cell} of ` : ''}${isNewFile ? 'a new ' : ''}${fileNameOf(source.path)}`;
}

/** All of the changes or, as text, why one cannot be made. Of `earlier`, what the user has changed since is left alone. */
export function planOf(basis: Basis, changes: readonly Change[], earlier: readonly Made[]): Plan | string {
  const standing = earlier.filter((change) => isSetIn(basis, change));
  const edits: PlacedEdit[] = [];
  const made: Made[] = [];
  for (const change of changes) {
    const placed = basis.edit(change.option, showValue(change.value));
    if (typeof placed === 'string') return placed;
    const { source, edit } = placed;
    const ours = standing.find(({ option }) => option === change.option);
    made.push({ ...change, replaced: ours ? ours.replaced : textAt(locate(source, edit)) || undefined });
    // Of two lines added to a file with no final line end, only the first must supply that.
    const isSecond = edits.some((other) => other.source.path === source.path && other.edit.start === edit.start);
    edits.push(isSecond ? { ...placed, edit: { ...edit, text: edit.text.trimStart() } } : placed);
  }
  const takenBack = standing.filter(({ option }) => changes.every((change) => change.option !== option));
  const places = [...new Set(edits.map(placeOf))].join(' and ');
  return { edits: [...takenBack.flatMap((change) => undoOf(basis, change)), ...edits], made, takenBack, places };
}

export function editView({ source, edit, isNewFile }: PlacedEdit, uriOf: (path: string) => string): EditView {
  const at = inCell(locate(source, edit));
  return { uri: uriOf(source.path), cell: at.cell, isNewFile, range: rangeOf(at.source, at), newText: edit.text };
}
