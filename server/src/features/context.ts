/** The settings and files that a document is understood with. */
import os from 'node:os';
import path from 'node:path';
import { stockCatalog, type Catalog } from '../catalog/catalog';
import { parseListing, type ListedOption } from '../catalog/listing';
import { layOver } from '../catalog/own-ipopt';
import { analyse, type Analysis } from '../matpower/analysis';
import { mayBeUserFunction } from '../matpower/lone-user-function';
import { isNumberedUserFunction, mentionsOptions } from '../matpower/mentions';
import type { Catalogs } from '../optfile/option-file';
import { LIMITS } from '../text/limits';
import { memoized } from '../text/memo';
import type { Files, Source } from '../text/source';
import { excerpt } from '../text/wording';
import type { SettingProblem, Settings } from './settings';

export interface Context {
  readonly settings: Settings;
  readonly files: Files;
  readonly catalogs: Catalogs;
  /** What relative paths in the settings start from. */
  readonly base: string | undefined;
  readonly problems: readonly SettingProblem[];
}

const listingIn = memoized(({ text }: Source): readonly ListedOption[] => parseListing(text));
const NO_LISTING: readonly ListedOption[] = [];
const catalogsFor = memoized(({ release: configured, extraOptions }: Settings) =>
  memoized((listing: readonly ListedOption[]): Catalogs => {
    const overlaid = new Map<string, Catalog>();
    return (release = configured) => {
      const catalog = overlaid.get(release) ?? layOver(stockCatalog(release), { listing, extraOptions });
      overlaid.set(release, catalog);
      return catalog;
    };
  }),
);

function resolvePath(base: string | undefined, given: string): string | undefined {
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

export function createContext(settings: Settings, files: Files, base: string | undefined): Context {
  const { optionsListing } = settings;
  const read = optionsListing ? readListing(files, resolvePath(base, optionsListing)) : NO_LISTING;
  const catalogs = catalogsFor(settings)(typeof read === 'string' ? NO_LISTING : read);
  const problems =
    typeof read === 'string' ? [{ key: 'optionsListing', message: `${excerpt(optionsListing)} ${read}.` }] : [];
  return { settings, files, catalogs, base, problems };
}

export function isScriptPath(file: string): boolean {
  return /\.m$/i.test(file);
}

/** Whether a `.m` file deserves a look that nobody asked for. */
export function mayConcernIpopt({ path: file, text }: Source): boolean {
  return (
    mentionsOptions(text) ||
    isNumberedUserFunction(file) ||
    (text.length <= LIMITS.unrelatedFileChars && mayBeUserFunction(text))
  );
}

export function analyseScript({ settings, files, catalogs, base }: Context, script: Source): Analysis {
  const folder = path.isAbsolute(script.path) ? path.dirname(script.path) : base;
  const from = base ?? folder;
  // A large file that never mentions options is case data.
  const isData = script.text.length > LIMITS.unrelatedFileChars && !mentionsOptions(script.text);
  return analyse(isData ? { path: script.path, text: '' } : script, {
    files,
    catalogs,
    version: settings.matpowerVersion,
    workingDirectory: settings.workingDirectory ? resolvePath(from, settings.workingDirectory) : folder,
    path: [
      ...settings.matpowerPath.flatMap((entry) => resolvePath(from, entry) ?? []),
      ...(folder === undefined ? [] : [folder]),
    ],
  });
}
