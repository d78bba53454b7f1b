import renames from '../../../catalog/renames.json';
import { asciiLower } from '../text/wording';
import type { Catalog } from './catalog';
import { RECORDS } from './records';
import { isBefore, type Release } from './release';

/** Why this release lacks a name or value that another release has. */
export interface Change {
  readonly kind: 'added' | 'removed' | 'renamed';
  readonly release: Release;
  /** What the same thing is called in this release. */
  readonly instead?: string;
  /** How its values translate, where they changed with the name. */
  readonly values?: ReadonlyMap<string, string>;
}

// With MKL, "pardiso" and "pardiso_*" became "pardisomkl" and "pardisomkl_*"; the old spellings stayed valid.
function beforeSplit(word: string): string | undefined {
  const split = renames.splits.find(({ to }) => word === to || word.startsWith(`${to}_`));
  return split && split.from + word.slice(split.to.length);
}

/** For a name that `catalog` lacks. */
export function nameChange(catalog: Catalog, name: string): Change | undefined {
  const { since, until } = RECORDS.get(name) ?? {};
  if (since && isBefore(catalog.release, since)) {
    const rename = renames.options.find(({ to }) => to === name);
    const values = rename && new Map(Object.entries(rename.values).map(([from, to]) => [to, from]));
    return {
      kind: 'added',
      release: since,
      instead: catalog.get(rename?.from ?? beforeSplit(name) ?? '')?.name,
      values,
    };
  }
  if (!until) return undefined;
  const rename = renames.options.find(({ from }) => from === name);
  if (!rename) return { kind: 'removed', release: until };
  return { kind: 'renamed', release: until, instead: rename.to, values: new Map(Object.entries(rename.values)) };
}

/** For a value that the option refuses. */
export function valueChange(catalog: Catalog, name: string, text: string): Change | undefined {
  const value = asciiLower(text);
  const rename = renames.values.find(({ option, from }) => option === name && from === value);
  if (rename) return { kind: 'renamed', release: rename.release, instead: rename.to };
  const { since, until } = new Map(Object.entries(RECORDS.get(name)?.valueReleases ?? {})).get(value) ?? {};
  if (since && isBefore(catalog.release, since)) return { kind: 'added', release: since, instead: beforeSplit(value) };
  return until && !isBefore(catalog.release, until) ? { kind: 'removed', release: until } : undefined;
}
