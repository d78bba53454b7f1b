/** Finds its way in the text of JSON, without the memory that parsing takes. */

/** The offset of the closing quote, or the end of the text. */
export function endOfString(json: string, opening: number): number {
  for (let quote = json.indexOf('"', opening + 1); quote >= 0; quote = json.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (json[quote - backslashes - 1] === '\\') backslashes++;
    if (backslashes % 2 === 0) return quote;
  }
  return json.length;
}

/** The offset of the closing bracket, or the end of the text. */
function endOfList(json: string, opening: number): number {
  for (let [at, depth] = [opening, 0]; at < json.length; at++) {
    const char = json[at];
    if (char === '"') at = endOfString(json, at);
    else if (char === '[') depth++;
    else if (char === ']' && --depth === 0) return at;
  }
  return json.length;
}

/** For the key `a`, `{"a": [1, [2]], "b": [3]}` gives `{"a": [], "b": [3]}`. */
export function withEmptyLists(json: string, key: string): string {
  const [opening, kept] = [new RegExp(String.raw`"${key}"\s*:\s*\[`, 'g'), [] as string[]];
  let from = 0;
  while (opening.test(json)) {
    kept.push(json.slice(from, opening.lastIndex));
    from = opening.lastIndex = endOfList(json, opening.lastIndex - 1);
  }
  return kept.join('') + json.slice(from);
}
