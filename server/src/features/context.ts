/** The settings and files that a document is analysed with. */
import os from 'node:os';
import path from 'node:path';
import { stockCatalog, underHost, type Catalog } from '../catalog/catalog';
import type { HostFacts } from '../catalog/host-facts';
import { parseListing, type ListedOption } from '../catalog/listing';
import { extendCatalog } from '../catalog/own-ipopt';
import type { Release } from '../catalog/release';
import { hostWithId } from '../hosts';
import type { Catalogs } from '../optfile/option-file';
import { LIMITS } from '../text/limits';
import { memoized } from '../text/memo';
import type { Files, Source } from '../text/source';
import { excerpt } from '../text/wording';
import type { ConfigProblem, Config } from './config';

export interface Context {
  readonly config: Config;
  readonly files: Files;
  readonly catalogs: Catalogs;
  /** What relative paths in the settings start from. */
  readonly base: string | undefined;
  readonly problems: readonly ConfigProblem[];
}

const listingIn = memoized(({ text }: Source): readonly ListedOption[] => parseListing(text));
const NO_LISTING: readonly ListedOption[] = [];
const catalogsFor = memoized(({ release: configured, extraOptions }: Config) =>
  memoized((listing: readonly ListedOption[]): Catalogs => {
    const made = new Map<HostFacts | undefined, Map<Release, Catalog>>();
    return (release = configured, host) => {
      const ofHost = made.get(host) ?? new Map<Release, Catalog>();
      const catalog =
        ofHost.get(release) ?? extendCatalog(underHost(stockCatalog(release), host), { listing, extraOptions });
      made.set(host, ofHost.set(release, catalog));
      return catalog;
    };
  }),
);

/** The options that the settings alone ask for, where there is no file to say more. */
export function configuredCatalog({ catalogs, config }: Context): Catalog {
  return catalogs(undefined, hostWithId(config.host));
}

export function resolvePath(base: string | undefined, given: string): string | undefined {
  const expanded = given.replace(/^\$\{workspaceFolder\}/, '.').replace(/^~(?=$|[/\\])/, () => os.homedir());
  return base !== undefined || path.isAbsolute(expanded) ? path.resolve(base ?? '', expanded) : undefined;
}

function readListing(files: Files, file: string | undefined): readonly ListedOption[] | string {
  const source = file === undefined ? undefined : files.read(file, LIMITS.optionFileBytes);
  if (!source) return 'does not exist';
  if ('problem' in source) return source.problem;
  const listing = listingIn(source);
  return listing.length > 0 ? listing : 'lists no options. Save the output of "ipopt --print-options" in it';
}

export function createContext(config: Config, files: Files, base: string | undefined): Context {
  const { optionsListing } = config;
  const read = optionsListing ? readListing(files, resolvePath(base, optionsListing)) : NO_LISTING;
  const catalogs = catalogsFor(config)(typeof read === 'string' ? NO_LISTING : read);
  const problems =
    typeof read === 'string' ? [{ key: 'optionsListing', message: `${excerpt(optionsListing)} ${read}.` }] : [];
  return { config, files, catalogs, base, problems };
}
