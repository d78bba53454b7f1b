import path from 'node:path';
import { isSamePath } from './paths';
import type { Files, FolderEntry, Source } from './source';

/** Files that exist only in memory, by absolute path. */
export function filesInMemory(sources: ReadonlyMap<string, Source>): Files {
  const list = (folder: string): FolderEntry[] | undefined => {
    const inside = path.join(folder, path.sep);
    const below = [...sources.keys()].filter((file) => file.startsWith(inside)).sort();
    const names = new Set(below.map((file) => file.slice(inside.length).split(path.sep)[0] ?? ''));
    const entries = [...names].map((name) => ({ name, isFolder: !sources.has(inside + name), isLink: false }));
    return entries.length > 0 ? entries : undefined;
  };
  return {
    read: (file) => sources.get(file),
    kindAt: (file) => (sources.has(file) ? 'file' : list(file) && 'folder'),
    list,
  };
}

/** `files`, with `source` in place of whatever is at its path. */
export function withSource(files: Files, source: Source): Files {
  return {
    read: (file, maxBytes) => (isSamePath(file, source.path) ? source : files.read(file, maxBytes)),
    kindAt: (file) => (isSamePath(file, source.path) ? 'file' : files.kindAt(file)),
    list: (folder) => files.list(folder),
  };
}
