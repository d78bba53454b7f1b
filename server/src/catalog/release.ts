import releases from '../../../catalog/releases.json';

/** A full Ipopt version, such as "3.14.19". */
export type Release = string;

const RELEASE_OF_SERIES = new Map<string, Release>(Object.entries(releases));

export const SERIES: readonly string[] = [...RELEASE_OF_SERIES.keys()];
export const NEWEST_SERIES: string = SERIES.at(-1) ?? '';
export const KNOWN_VERSIONS = `${SERIES[0] ?? ''} to ${NEWEST_SERIES}, with or without a patch number`;

/** "3.12" stands for the release of that series whose options were recorded. */
export function parseRelease(version: string): Release | undefined {
  const [, series = '', patch] = /^(\d+\.\d+)(?:\.(\d{1,3}))?$/.exec(version.trim()) ?? [];
  const recorded = RELEASE_OF_SERIES.get(series);
  return recorded && patch !== undefined ? `${series}.${Number(patch)}` : recorded;
}

// The catalog compares the same few releases a thousand times at the start.
const ordinals = new Map<Release, number>();

function ordinal(release: Release): number {
  let known = ordinals.get(release);
  if (known === undefined)
    ordinals.set(release, (known = release.split('.').reduce((sum, part) => sum * 1000 + Number(part), 0)));
  return known;
}

export function isBefore(release: Release, other: Release): boolean {
  return ordinal(release) < ordinal(other);
}
