import { splitPrefix, type Catalog } from '../catalog/catalog';
import { judge } from '../catalog/judge';
import type { Stored } from '../catalog/option';
import { isBefore, type Release } from '../catalog/release';
import { asciiLower } from '../text/wording';
import { nextToken, type Token } from './tokens';

interface StoredSetting {
  readonly name: Token;
  readonly value: Stored;
}

/** What Ipopt itself makes of a file. */
export interface Reading {
  /** Keyed as Ipopt keys it: in lower case, with any prefix. */
  readonly stored: ReadonlyMap<string, StoredSetting>;
  /** The token at which Ipopt gives up. Absent when the file loads. */
  readonly refused?: Token;
  /** The first token that Ipopt reads and then forgets, in a file that loads. */
  readonly dropped?: Token;
}

export function needsFinalNewline(release: Release): boolean {
  return isBefore(release, '3.11.0');
}

export function read(text: string, catalog: Catalog): Reading {
  const stored = new Map<string, StoredSetting>();
  const dropsLastToken = needsFinalNewline(catalog.release);
  const isWhole = (token: Token | undefined): token is Token =>
    token !== undefined && token.closed && !(dropsLastToken && token.end === text.length);
  let dropped: Token | undefined;
  for (let offset = 0; ;) {
    const name = nextToken(text, offset);
    const value = name && nextToken(text, name.end);
    if (!name || !isWhole(value)) return { stored, dropped: dropped ?? name };
    const option = catalog.get(splitPrefix(name.text).name);
    if (!option) return { stored, refused: name };
    const verdict = judge(option, { form: 'token', text: value.text });
    if (verdict.fault) return { stored, refused: value };
    const key = asciiLower(name.text);
    if (stored.has(key)) dropped ??= name;
    else stored.set(key, { name, value: verdict.stored });
    offset = value.end;
  }
}
