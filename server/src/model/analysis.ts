/** What a language makes of a script. Rules, hovers, the panel and the command line see only this. */
import type { Catalog } from '../catalog/catalog';
import type { Option } from '../catalog/option';
import type { Catalogs, OptionFile } from '../optfile/option-file';
import { memoized } from '../text/memo';
import type { Edit, Files, Location, Source } from '../text/source';
import type { Finding, ScriptFinding } from './finding';
import { failureUnder } from './host';
import type { Site } from './site';
import type { Notice, Reach, Solve } from './solve';
import type { Write } from './writes';

/** What a script is read with. */
export interface Setup {
  readonly files: Files;
  readonly catalogs: Catalogs;
  /** The release that the user runs, by host id. */
  readonly versions: Readonly<Record<string, string>>;
  /** Undefined for a script that has no folder. */
  readonly workingDirectory: string | undefined;
  /** Further folders of the user's functions. */
  readonly path: readonly string[];
}

/** An option file that the run would read. */
export interface FileInUse {
  readonly file: OptionFile;
  /** The place in the script that depends on it. */
  readonly at: Location;
  readonly reach: Reach;
  /** What happens if it does not load: "the solve stops with an error". */
  readonly outcome: string;
}

/** A place that sets an option in a variable after the last solve that was given it. */
export interface LateSite {
  readonly site: Site;
  readonly solve: Solve;
}

/** Takes the new value as an option file would spell it. */
export type Rewrite = (token: string, option: Option | undefined) => Edit;

export interface Analysis {
  readonly script: Source;
  readonly assumed: Pick<Setup, 'versions' | 'workingDirectory'>;
  readonly catalog: Catalog;
  /** In the order of a run. A loop gives one for each pass. */
  readonly solves: readonly Solve[];
  readonly writes: readonly Write[];
  /** The script, and each file of code that it drew on. */
  readonly sources: readonly Source[];
  /** Option files that a host reads apart from its solves. */
  readonly furtherFiles?: readonly FileInUse[];
  /** For Go to Definition. */
  readonly links?: readonly { readonly at: Location; readonly target: Location }[];
  readonly notices: readonly Notice[];
  /** False for a file that has nothing to do with Ipopt, about which we say nothing unasked. */
  readonly concernsIpopt: boolean;
  /** Where a limit kept us from reading on. */
  readonly limits: readonly Finding[];
  findings(): Iterable<ScriptFinding>;
  readonly lateSites: readonly LateSite[];
  /** For the name or the value of an option: whether anything but a solve may get it. A fix could then change the run. */
  isUsedElsewhere(at: Location): boolean;
  /** Undefined when the value is computed: a fix must not throw away an expression. */
  rewriterOf(site: Site): Rewrite | undefined;
}

/** Each once, with the place that is surest to read it. */
export const filesInUse = memoized(({ solves, furtherFiles = [] }: Analysis): readonly FileInUse[] => {
  const ofSolves = solves.flatMap(({ host, at, reach, optionFiles }) =>
    optionFiles.flatMap(({ file }): FileInUse[] => {
      const outcome = `the solve ${failureUnder(host)}`;
      return file && reach !== 'never' ? [{ file, at, outcome, reach: optionFiles.length > 1 ? 'maybe' : reach }] : [];
    }),
  );
  const uses = new Map<OptionFile, FileInUse>();
  for (const use of [...furtherFiles, ...ofSolves]) {
    const known = uses.get(use.file);
    if (!known || (use.reach === 'surely' && known.reach !== 'surely')) uses.set(use.file, use);
  }
  return [...uses.values()];
});
