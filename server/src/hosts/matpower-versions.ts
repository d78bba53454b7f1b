export const MATPOWER_VERSIONS = ['6.0', '7.0', '7.1', '8.0', '8.1'] as const;

export type MatpowerVersion = (typeof MATPOWER_VERSIONS)[number];

export const NEWEST_MATPOWER: MatpowerVersion = '8.1';

/** "7" stands for the last release of that series. */
export function parseMatpowerVersion(text: string): MatpowerVersion | undefined {
  return MATPOWER_VERSIONS.findLast((version) => version === text.trim() || version.startsWith(`${text.trim()}.`));
}

export function isAtLeast(version: MatpowerVersion, other: string): boolean {
  return Number(version) >= Number(other);
}
