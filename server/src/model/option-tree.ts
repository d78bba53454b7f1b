/** A struct or a dict of options as a host is handed it, whichever language it was written in. */
import type { Offered } from '../catalog/judge';
import type { Option, Stored } from '../catalog/option';
import type { Cause } from './cause';
import { siteFor, type Site } from './site';

/** A value in a script, as its host's interface sees it. */
export interface ProgramValue {
  /** As its author would know it again: 5, "yes", "int32(5)". */
  readonly shown: Stored;
  offerTo(option: Option | undefined): Offered;
}

interface KnownLeaf {
  readonly kind: 'value';
  readonly value: ProgramValue;
  /** `real` is a number that the language does not take for a whole one. */
  readonly type: 'text' | 'real' | 'none' | 'tree' | 'other';
  /** Set when the host has put it among the user's options. */
  readonly isDefault?: boolean;
  /** Set when it may mean "leave it alone", so that the script will have tested for it. */
  readonly isPlaceholder?: boolean;
}

export interface UnknownLeaf {
  readonly kind: 'unknown';
  readonly cause: Cause;
  /** Set when it is whatever unseen code has there, which may be nothing. */
  readonly inherited: boolean;
}

export type Leaf = (KnownLeaf | UnknownLeaf | { readonly kind: 'absent' }) & { readonly sites: readonly Site[] };

/** What one key may hold. */
export interface Entry {
  readonly leaves: readonly Leaf[];
  /** Why there are several. */
  readonly cause?: Cause;
  /** What it holds in turn. Absent where the host looks no deeper. */
  readonly inner?: OptionTree;
}

export interface OptionTree {
  readonly entries: ReadonlyMap<string, Entry>;
  /** Set when it may hold other keys too. */
  readonly rest?: Cause;
}

export const NO_OPTIONS: OptionTree = { entries: new Map() };
export const ABSENT_LEAF: Leaf = { kind: 'absent', sites: [] };

export function mayBeMissing({ leaves }: Entry): boolean {
  return leaves.some(({ kind }) => kind === 'absent');
}

/** Its sites name the option alone, without the prefixes of its key. */
export function narrowed({ entries, rest }: OptionTree): OptionTree {
  const narrow = (name: string, leaf: Leaf): Leaf => ({
    ...leaf,
    sites: leaf.sites.map((site) => siteFor(name, site)),
  });
  const all = [...entries].map(([name, entry]): [string, Entry] => [
    name,
    { ...entry, leaves: entry.leaves.map((leaf) => narrow(name, leaf)) },
  ]);
  return { entries: new Map(all), rest };
}
