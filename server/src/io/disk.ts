/** The real file system, for both fronts. */
import fs from 'node:fs';
import { join } from 'node:path';
import { decode } from '../text/encoding';
import { describeTooLarge, sizeProblem } from '../text/limits';
import type { Files, FolderEntry, Source, Unreadable } from '../text/source';

const MOST_CACHED_FILES = 200;
const MOST_CACHED_FOLDERS = 10_000;
// The coarsest clock that a file system keeps.
const CLOCK_TICK_MS = 2000;
const MISSING = new Set(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE']);
const PROBLEMS = new Map(
  Object.entries({
    EACCES: 'permission denied',
    EPERM: 'permission denied',
    ELOOP: 'it is a loop of links',
    EROFS: 'the disk is read-only',
    ENOSPC: 'the disk is full',
    EDQUOT: 'the disk quota is used up',
    EFBIG: 'it would pass the limit on the size of a file',
  }),
);

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : String(error);
}

export function describeFailure(error: unknown): string {
  return PROBLEMS.get(codeOf(error)) ?? codeOf(error);
}

/** Differs after any change. Undefined just after one, when the next could fall within the same tick of the clock. */
function stampOf({ dev, ino, size, mtimeMs, ctimeMs }: fs.Stats): string | undefined {
  return Math.abs(Date.now() - ctimeMs) < CLOCK_TICK_MS ? undefined : [dev, ino, size, mtimeMs, ctimeMs].join();
}

function sourceFrom(path: string, bytes: Buffer): Source {
  const saved = decode(bytes);
  return { path, text: saved.text, saved };
}

/** An unchanged file comes back as the same object, so whatever was worked out from it can be kept. */
export class Disk implements Files {
  private readonly cache = new Map<string, { stamp?: string; source: Source }>();
  private readonly folders = new Map<string, { stamp?: string; entries: readonly FolderEntry[] }>();

  read(path: string, maxBytes: number): Source | Unreadable | undefined {
    try {
      const stats = fs.statSync(path, { throwIfNoEntry: false });
      if (!stats) return undefined;
      // Reading a pipe or a device could wait for ever.
      if (!stats.isFile())
        return { problem: stats.isDirectory() ? 'is a folder, not a file' : 'is not a regular file' };
      if (stats.size > maxBytes) return { problem: describeTooLarge(maxBytes) };
      const stamp = stampOf(stats);
      const cached = this.cache.get(path);
      if (stamp !== undefined && cached?.stamp === stamp) return cached.source;
      const bytes = fs.readFileSync(path);
      const source = cached?.source.saved?.bytes.equals(bytes) ? cached.source : sourceFrom(path, bytes);
      const problem = sizeProblem(source.text, maxBytes);
      if (problem) return { problem };
      if (!cached && this.cache.size >= MOST_CACHED_FILES) this.cache.clear();
      this.cache.set(path, { stamp, source });
      return source;
    } catch (error) {
      return MISSING.has(codeOf(error)) ? undefined : { problem: `cannot be read: ${describeFailure(error)}` };
    }
  }

  kindAt(path: string): 'file' | 'folder' | undefined {
    try {
      const stats = fs.statSync(path, { throwIfNoEntry: false });
      return stats && (stats.isDirectory() ? 'folder' : 'file');
    } catch {
      return undefined;
    }
  }

  list(path: string): readonly FolderEntry[] | undefined {
    try {
      const stamp = stampOf(fs.statSync(path));
      const cached = this.folders.get(path);
      const leadsToFolder = (name: string): boolean => this.kindAt(join(path, name)) === 'folder';
      // A link's target can change while the link's own folder does not.
      const holds = ({ name, isLink, isFolder }: FolderEntry): boolean => !isLink || isFolder === leadsToFolder(name);
      if (stamp !== undefined && cached?.stamp === stamp && cached.entries.every(holds)) return cached.entries;
      const entries = fs.readdirSync(path, { withFileTypes: true }).map((entry) => {
        const { name } = entry;
        const isLink = entry.isSymbolicLink();
        return { name, isLink, isFolder: isLink ? leadsToFolder(name) : entry.isDirectory() };
      });
      entries.sort((a, b) => (a.name < b.name ? -1 : 1));
      if (this.folders.size >= MOST_CACHED_FOLDERS) this.folders.clear();
      this.folders.set(path, { stamp, entries });
      return entries;
    } catch {
      return undefined;
    }
  }

  /** Where the links in `path` lead; `path` itself if that is nowhere. */
  realPathOf(path: string): string {
    try {
      return fs.realpathSync.native(path);
    } catch {
      return path;
    }
  }
}
