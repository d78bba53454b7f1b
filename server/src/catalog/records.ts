import records from '../../../catalog/options.json';
import { isBefore, type Release } from './release';

/** A fact that never changed, or its values keyed by the release from which each holds. */
export type Timeline<T extends string | number | boolean> = T | Record<Release, T>;

interface Lifetime {
  since?: Release;
  /** The first release without it. */
  until?: Release;
}

/** One option over all releases, as catalog/options.json states it. CONTRIBUTING.md explains the fields. */
export interface OptionRecord extends Lifetime {
  category: string;
  type: 'number' | 'integer' | 'string';
  default: Timeline<number | string>;
  range?: Timeline<string>;
  values?: string[];
  valueReleases?: Record<string, Lifetime>;
  defaultVaries?: Timeline<boolean>;
  requires?: string;
  loadable?: Timeline<boolean>;
  valueRequires?: Record<string, string>;
  resto?: Timeline<boolean>;
  advanced?: boolean;
  unlisted?: boolean;
}

export const RECORDS: ReadonlyMap<string, OptionRecord> = new Map(
  Object.entries(records as Record<string, OptionRecord>),
);

export function existsIn({ since, until }: Lifetime, release: Release): boolean {
  return !(since && isBefore(release, since)) && !(until && !isBefore(release, until));
}

export function factIn<T extends string | number | boolean>(fact: Timeline<T>, release: Release): T {
  if (typeof fact !== 'object') return fact;
  return Object.entries(fact).reduce((held, next) => (isBefore(release, next[0]) ? held : next))[1];
}

/** Other solvers have these names too, and so have formulas. */
const COMMON_NAME =
  /^(?:[^_]*|max_iter|print_level|output_file|linear_solver|\w+_limit|[a-z]+_(?:min|max)|(?:nu|omega|gamma|chi|eta|kappa|epsilon|s)_[a-z]+)$/;

/** Whether some release has this option, and hardly any other program. */
export function isTelling(name: string): boolean {
  return RECORDS.has(name) && !COMMON_NAME.test(name);
}
