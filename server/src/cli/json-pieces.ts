/** Compact JSON in pieces, so that a log's 400,000 rows are never one string. */
const LONGEST_SLICE = 5000;

function holdsLongList(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return (Array.isArray(value) && value.length > LONGEST_SLICE) || Object.values(value).some(holdsLongList);
}

function* jsonPieces(value: unknown): Iterable<string> {
  if (!holdsLongList(value)) {
    yield JSON.stringify(value);
  } else if (Array.isArray(value) && value.length > LONGEST_SLICE) {
    for (let i = 0; i < value.length; i += LONGEST_SLICE)
      yield (i === 0 ? '[' : ',') + JSON.stringify(value.slice(i, i + LONGEST_SLICE)).slice(1, -1);
    yield ']';
  } else {
    const [open, close] = Array.isArray(value) ? ['[', ']'] : ['{', '}'];
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    for (const [i, [key, item]] of entries.entries()) {
      yield `${i === 0 ? open : ','}${open === '{' ? `${JSON.stringify(key)}:` : ''}`;
      yield* jsonPieces(item);
    }
    yield close;
  }
}

export function* jsonLine(value: unknown): Iterable<string> {
  yield* jsonPieces(value);
  yield '\n';
}
