/** Carries edits of a notebook's code over to its JSON, so that all other bytes stay as they are. */
import { endOfString } from './json-text';
import { cellAt, type Edit, type Source, type Span } from './source';

/** By the cell's number: the insides of the strings of its `source`. The JSON is known to be valid. */
function sourceStrings(json: string): Map<number, Span[]> {
  const strings = new Map<number, Span[]>();
  /** A key or an index for each open bracket. An object has null while its next key is due. */
  const path: (string | number | null)[] = [];
  const token = /["[\]{},]/g;
  for (let match = token.exec(json); match; match = token.exec(json)) {
    const [[char], last] = [match, path.at(-1)];
    if (char === '[' || char === '{') path.push(char === '[' ? 0 : null);
    else if (char === ']' || char === '}') path.pop();
    else if (char === ',') path[path.length - 1] = typeof last === 'number' ? last + 1 : null;
    else {
      const inside = { start: match.index + 1, end: endOfString(json, match.index) };
      const [list, index, field] = path;
      token.lastIndex = inside.end + 1;
      if (last === null) path[path.length - 1] = json.slice(inside.start, inside.end);
      else if (
        list === 'cells' &&
        typeof index === 'number' &&
        field === 'source' &&
        !strings.get(index + 1)?.push(inside)
      )
        strings.set(index + 1, [inside]);
    }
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
