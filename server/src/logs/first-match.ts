interface Match<T> {
  readonly entry: T;
  /** What the groups of its pattern matched. */
  readonly parts: string[];
}

function groupsIn({ source }: RegExp): number {
  return (new RegExp(`${source}|`).exec('')?.length ?? 1) - 1;
}

/** Tries a whole table in one pass over a line, which is several times faster than one pass for each pattern. */
export function firstMatchAmong<T extends { readonly pattern: RegExp }>(
  table: readonly T[],
): (text: string) => Match<T> | undefined {
  const all = new RegExp(table.map(({ pattern }) => `(${pattern.source})`).join('|'));
  let end = 1;
  const places = table.map((entry) => ({ entry, group: end, end: (end += 1 + groupsIn(entry.pattern)) }));
  return (text) => {
    const match = all.exec(text);
    const place = match && places.find(({ group }) => match[group] !== undefined);
    return place ? { entry: place.entry, parts: match.slice(place.group + 1, place.end) } : undefined;
  };
}
