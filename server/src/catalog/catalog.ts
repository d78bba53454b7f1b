import common from '../../../catalog/common.json';
import { asciiLower } from '../text/wording';
import type { HostFacts } from './host-facts';
import { parseInterval } from './interval';
import type { Option } from './option';
import { existsIn, factIn, RECORDS, type OptionRecord } from './records';
import type { Release } from './release';

/** The options of one Ipopt. */
export class Catalog {
  readonly names: readonly string[];
  private readonly byName: ReadonlyMap<string, Option>;
  private readonly byLowerCase: ReadonlyMap<string, Option>;

  constructor(
    readonly release: Release,
    /** The ones that people set most come first. */
    readonly options: readonly Option[],
    /** The program that reads the options, if it is not plain Ipopt. */
    readonly host?: HostFacts,
  ) {
    this.names = options.map(({ name }) => name);
    this.byName = new Map(options.map((option) => [option.name, option]));
    this.byLowerCase = new Map(options.map((option) => [option.name.toLowerCase(), option]));
  }

  get(name: string): Option | undefined {
    return this.byName.get(name);
  }

  /** The option that a person means, though Ipopt itself is strict about letter case. */
  meantBy(name: string): Option | undefined {
    return this.byName.get(name) ?? this.byLowerCase.get(asciiLower(name));
  }
}

export function underHost(catalog: Catalog, host: HostFacts | undefined): Catalog {
  return host ? new Catalog(catalog.release, [...catalog.options, ...(host.ownOptions?.() ?? [])], host) : catalog;
}

export const RESTORATION_PREFIX = 'resto.';

/** Ipopt takes everything up to the last dot for a prefix. */
export function splitPrefix(fullName: string): { prefix: string; name: string } {
  const cut = fullName.lastIndexOf('.') + 1;
  return { prefix: fullName.slice(0, cut), name: fullName.slice(cut) };
}

/** Ipopt ignores the letter case of a prefix, but not of a name. */
export function withLowerCasePrefix(fullName: string): string {
  const { prefix, name } = splitPrefix(fullName);
  return asciiLower(prefix) + name;
}

function optionIn(release: Release, name: string, record: OptionRecord): Option {
  return {
    name,
    category: record.category,
    type: record.type,
    default: factIn(record.default, release),
    defaultVaries: factIn(record.defaultVaries ?? false, release),
    range: record.range === undefined ? undefined : parseInterval(factIn(record.range, release)),
    values: record.values?.filter((value) => existsIn(record.valueReleases?.[value] ?? {}, release)),
    onlyWith: factIn(record.loadable ?? false, release) ? undefined : record.requires,
    valueRequires: record.valueRequires,
    readInRestoration: factIn(record.resto ?? false, release),
    advanced: record.advanced ?? false,
    inManual: !record.unlisted,
  };
}

const catalogs = new Map<Release, Catalog>();

/** Ipopt as released, with every optional component. */
export function stockCatalog(release: Release): Catalog {
  let catalog = catalogs.get(release);
  if (!catalog) {
    const options = [...new Set([...common, ...RECORDS.keys()])].flatMap((name) => {
      const record = RECORDS.get(name);
      return record && existsIn(record, release) ? [optionIn(release, name, record)] : [];
    });
    catalogs.set(release, (catalog = new Catalog(release, options)));
  }
  return catalog;
}
