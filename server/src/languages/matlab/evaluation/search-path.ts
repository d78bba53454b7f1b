/** Finds the file that a function's name means. */
import path from 'node:path';
import { LIMITS } from '../../../text/limits';
import type { FolderEntry, Source } from '../../../text/source';
import type { Environment, PathEntry } from './environment';
import type { FileSystem } from './file-system';

interface Found {
  /** 'unread' when only a run can tell which file it is, or what it holds. */
  readonly source: Source | 'unread';
  readonly entry: PathEntry;
}

const NAME = /^[A-Za-z]\w{0,62}(?:\.[A-Za-z]\w{0,62}){0,8}$/;
const NOT_ON_PATH = /^[@+.]|^private$/;

/** "a.b.f" is +a/+b/f.m, or the class in +a/+b/@f/f.m. */
function placesOf(name: string): string[][] {
  const packages = name.split('.').map((part) => `+${part}`);
  const last = packages.pop()?.slice(1) ?? '';
  return [
    [...packages, `${last}.m`],
    [...packages, `@${last}`, `${last}.m`],
  ];
}

export class SearchPath {
  /** The folders that `genpath` has listed. */
  private readonly listed = new Set<string>();
  /** What is in a folder, where that is known. It spares a look at the disk for each function. */
  private readonly names = new Map<string, ReadonlySet<string> | undefined>();
  private readonly trees = new Map<string, { folders: string[]; isWhole: boolean }>();
  private readonly found = new Map<string, Found | undefined>();
  private foundIn: Environment | undefined;

  constructor(private readonly fileSystem: FileSystem) {}

  /** The folder and those below it, as `genpath` gives them. */
  tree(root: string): { folders: string[]; isWhole: boolean } {
    const tree = this.trees.get(root) ?? { folders: [], isWhole: true };
    // A link inside a linked folder is not followed, which ends any loop of links.
    const visit = (folder: string, isLinked: boolean): void => {
      tree.isWhole &&= this.listed.has(folder) || this.listed.size < LIMITS.pathFolders;
      const entries = tree.isWhole ? this.fileSystem.disk.list(folder) : undefined;
      if (!entries) return;
      tree.folders.push(folder);
      this.listed.add(folder);
      this.names.set(folder, new Set(entries.map(({ name }) => name)));
      const isOnPath = ({ name, isFolder, isLink }: FolderEntry): boolean =>
        isFolder && !NOT_ON_PATH.test(name) && !(isLink && isLinked);
      for (const { name, isLink } of entries.filter(isOnPath)) visit(path.join(folder, name), isLinked || isLink);
    };
    if (!this.trees.has(root)) visit(root, false);
    this.trees.set(root, tree);
    return tree;
  }

  /** The file that `name` means when `caller` calls it. */
  find(name: string, caller: Source): Found | undefined {
    const { environment } = this.fileSystem;
    const last = this.foundIn;
    const hasNewCode = last?.files !== environment.files && changesCode(environment);
    if (last?.folder !== environment.folder || last?.path !== environment.path || hasNewCode) this.found.clear();
    this.foundIn = environment;
    const key = `${name} ${caller.path}`;
    if (!this.found.has(key)) this.found.set(key, NAME.test(name) ? this.search(name, caller) : undefined);
    return this.found.get(key);
  }

  private search(name: string, caller: Source): Found | undefined {
    const { environment, workingDirectory } = this.fileSystem;
    const home = path.isAbsolute(caller.path) ? path.dirname(caller.path) : undefined;
    const beside = home && (path.basename(home) === 'private' ? home : path.join(home, 'private'));
    const nearby = [beside, workingDirectory].flatMap((folder) => (folder ? [{ folder }] : []));
    const places = placesOf(name);
    const hasWrittenCode = changesCode(environment);
    let first: Found | undefined;
    // The script's folder is on the path, and is mostly the working directory too.
    const further = environment.path.filter(({ folder }) => folder !== workingDirectory);
    for (const entry of [...nearby, ...further] as PathEntry[]) {
      const source = this.lookIn(entry.folder, places, hasWrittenCode);
      if (!source) continue;
      if (first) return { ...first, source: 'unread' };
      first = { source, entry };
      // A folder that only some runs have decides only when no other has the name.
      if (!entry.doubt) break;
    }
    return first;
  }

  private lookIn(folder: string, places: readonly string[][], hasWrittenCode: boolean): Source | 'unread' | undefined {
    const names = this.namesIn(folder);
    for (const place of places) {
      const mayBeThere = hasWrittenCode || names?.has(place[0] ?? '') !== false;
      const source = mayBeThere ? this.fileSystem.readCode(path.join(folder, ...place)) : undefined;
      if (source) return source;
    }
    return undefined;
  }

  /** A folder is not listed for this alone: the results of a sweep can make that far slower than a look for each name. */
  private namesIn(folder: string): ReadonlySet<string> | undefined {
    if (!this.names.has(folder)) this.names.set(folder, this.fileSystem.disk.kindAt(folder) ? undefined : new Set());
    return this.names.get(folder);
  }
}

function changesCode({ files }: Environment): boolean {
  return [...files.keys()].some((file) => file.endsWith('.m'));
}
