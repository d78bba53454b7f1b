/** The real file system, for both fronts. */
import fs from 'node:fs';
import { join } from 'node:path';
import { decode } from '../text/encoding';
import { describeTooLarge, sizeProblem } from '../text/limits';
import type { Files, FolderEntry, Source, Unreadable } from '../text/source';

const MOST_CACHED_FILES = 200;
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

/** An unchanged file comes back as the same object, so whatever was worked out from it can be kept. */
export class Disk implements Files {
  private readonly cache = new Map<string, { stamp: string; source: Source }>();

  read(path: string, maxBytes: number): Source | Unreadable | undefined {
    try {
      const stats = fs.statSync(path, { throwIfNoEntry: false });
      if (!stats) return undefined;
      // Reading a pipe or a device could wait for ever.
      if (!stats.isFile())
        return { problem: stats.isDirectory() ? 'is a folder, not a file' : 'is not a regular file' };
      if (stats.size > maxBytes) return { problem: describeTooLarge(maxBytes) };
      const stamp = [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
      const cached = this.cache.get(path);
      if (cached?.stamp === stamp) return cached.source;
      const saved = decode(fs.readFileSync(path));
      const problem = sizeProblem(saved.text, maxBytes);
      if (problem) return { problem };
      const source = { path, text: saved.text, saved };
      if (this.cache.size >= MOST_CACHED_FILES) this.cache.clear();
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

  list(path: string): FolderEntry[] | undefined {
    try {
      const entries = fs.readdirSync(path, { withFileTypes: true }).map((entry) => {
        const [{ name }, isLink] = [entry, entry.isSymbolicLink()];
        return { name, isLink, isFolder: isLink ? this.kindAt(join(path, name)) === 'folder' : entry.isDirectory() };
      });
      return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch {
      return undefined;
    }
  }
}
