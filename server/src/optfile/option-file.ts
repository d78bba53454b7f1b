import { splitPrefix, type Catalog } from '../catalog/catalog';
import { presetOf, type HostFacts } from '../catalog/host-facts';
import type { OptionSet } from '../catalog/interactions/option-set';
import { judge } from '../catalog/judge';
import { parseRelease, type Release } from '../catalog/release';
import { looksBinary } from '../text/encoding';
import { memoized } from '../text/memo';
import type { Files, Source, Span } from '../text/source';
import { asciiLower } from '../text/wording';
import type { HostChoice } from './host-comment';
import type { Entry, Layout } from './layout';
import { parseLayout } from './parse-layout';
import { read, type Reading } from './reader';
import { asMeant, storageFaultOf, type StorageFault } from './storage';

interface VersionComment extends Span {
  readonly text: string;
  /** Undefined when the comment names no version that we know. */
  readonly release: Release | undefined;
}

export interface OptionFile extends Layout {
  readonly source: Source;
  readonly catalog: Catalog;
  readonly versionComment: VersionComment | undefined;
  /** Absent, as `files` is, when a script reads the file. */
  readonly hostChoice?: HostChoice;
  readonly files?: Files;
  readonly storageFault: StorageFault | undefined;
  /** What Ipopt makes of the bytes. */
  readonly reading: Reading;
  /** What it would make of them, were the file saved properly. */
  readonly textReading: Reading;
  /** The first entry for each option, by `keyOfEntry`. */
  readonly firstEntries: ReadonlyMap<string, Entry>;
}

/** Gives the options of a release, or of the configured one. */
export type Catalogs = (release?: Release, host?: HostFacts) => Catalog;

/** What a file is checked with when no script says who reads it, and where. */
interface Standalone {
  readonly chooseHost: (source: Source) => HostChoice;
  readonly files: Files;
}

const VERSION_COMMENT = /(?<![^\s])(#[ \t]*ipopt-version(?:[ \t]*[:=][ \t]*|[ \t]+(?=\d)))(\S*)/g;

/** The first one counts. */
export function* versionCommentsIn(text: string): Iterable<VersionComment> {
  for (const { 0: all, 1: lead = '', 2: version = '', index } of text.matchAll(VERSION_COMMENT)) {
    yield { start: index + lead.length, end: index + all.length, text: version, release: parseRelease(version) };
  }
}

/** Equal for two entries that set the same thing. */
export function keyOfEntry({ name, option }: Entry): string {
  const { prefix, name: bare } = splitPrefix(name.text);
  return asciiLower(prefix) + (option?.name ?? bare);
}

export function openOptionFile(source: Source, catalogs: Catalogs, standalone?: Standalone): OptionFile {
  const storageFault = storageFaultOf(source);
  const text = looksBinary(source.text) ? '' : asMeant(source.text);
  const [versionComment] = versionCommentsIn(text);
  const hostChoice = standalone?.chooseHost({ path: source.path, text });
  const catalog = catalogs(versionComment?.release, hostChoice?.host);
  const layout = parseLayout(text, catalog);
  const textReading = read(text, catalog);
  const reading = storageFault ? read(source.saved?.bytes.toString('latin1') ?? source.text, catalog) : textReading;
  const firstEntries = new Map<string, Entry>();
  for (const entry of layout.entries) {
    if (!entry.option || !entry.value) continue;
    const key = keyOfEntry(entry);
    if (!firstEntries.has(key)) firstEntries.set(key, entry);
  }
  const files = standalone?.files;
  return {
    ...layout,
    source,
    catalog,
    versionComment,
    hostChoice,
    files,
    storageFault,
    reading,
    textReading,
    firstEntries,
  };
}

/** Undefined when the entry has no known option or no value. */
export const verdictOf = memoized(
  ({ option, value }: Entry) => option && value && judge(option, { form: 'token', text: value.text }),
);

/** The options that the author means to set, over the host's. One with a bad value counts as set to something unknown. */
export function optionSetOf({ catalog, firstEntries }: OptionFile): OptionSet {
  return {
    catalog,
    valueOf(name) {
      const entry = firstEntries.get(name);
      if (!entry) return presetOf(catalog.host, name);
      const verdict = verdictOf(entry);
      return verdict?.fault ? null : verdict?.stored;
    },
  };
}
