/** Carries edits of a notebook's code over to its JSON, so that all other bytes stay as they are. */
import { visit, type JSONPath, type JSONVisitor } from 'jsonc-parser';
import { cellAt, type Edit, type Source, type Span } from './source';

// nbformat 3 keeps its cells in worksheets, and their code under `input`.
const CELL = /^(?:worksheets,\d+,)?cells,\d+$/;
const CODE = /^(?:worksheets,\d+,)?cells,\d+,(?:source|input)(?:,\d+)?$/;

/** By the cell's number: the insides of the strings of its code. */
function sourceStrings(json: string): Map<number, Span[]> {
  const strings = new Map<number, Span[]>();
  let cells = 0;
  const onValue = (offset: number, length: number, path: JSONPath): void => {
    if (CELL.test(path.join())) cells++;
    if (json[offset] !== '"' || !CODE.test(path.join())) return;
    const inside = { start: offset + 1, end: offset + length - 1 };
    if (!strings.get(cells)?.push(inside)) strings.set(cells, [inside]);
  };
  const onBegin: JSONVisitor['onArrayBegin'] = (offset, length, line, column, path) => onValue(offset, length, path());
  try {
    visit(json, {
      onObjectBegin: onBegin,
      onArrayBegin: onBegin,
      onLiteralValue: (_, ...place) => void onBegin(...place),
    });
  } catch (error) {
    // The library recurses. JSON that nests too deep for it gets no further edits.
    if (!(error instanceof RangeError)) throw error;
  }
  return strings;
}

/** Where the character at `offset` of a cell is spelt, and in which string. */
function spellingOf(json: string, strings: readonly Span[], offset: number): (Span & { string: Span }) | undefined {
  let left = offset;
  for (const string of strings) {
    for (let start = string.start, end; start < string.end; start = end) {
      end = start + (json[start] !== '\\' ? 1 : json[start + 1] === 'u' ? 6 : 2);
      if (left-- === 0) return { start, end, string };
    }
  }
  return undefined;
}

/** The result gives all of the edits, or none if one cannot be made within one string. */
export function editsInJson(json: string): (code: Source, edits: readonly Edit[]) => Edit[] {
  const strings = sourceStrings(json);
  return (code, edits) => {
    const converted = edits.flatMap(({ start, end, text }) => {
      const cell = cellAt(code, start);
      const [first, last] = [start, end - 1].map(
        (at) => cell && spellingOf(json, strings.get(cell.number) ?? [], at - cell.start),
      );
      if (!first || last?.string !== first.string) return [];
      const isSame = JSON.parse(`"${json.slice(first.start, last.end)}"`) === code.text.slice(start, end);
      return isSame ? { start: first.start, end: last.end, text: JSON.stringify(text).slice(1, -1) } : [];
    });
    return converted.length === edits.length ? converted : [];
  };
}
