/** What a program changes beside its variables: the working directory, the path and the files. It never changes in place. */
import type { Cause } from '../../../model/cause';
import type { Location } from '../../../text/source';

export interface PathEntry {
  readonly folder: string;
  /** Added with '-end', so the installed libraries come first. */
  readonly isAfterLibraries?: boolean;
  /** Set when only some runs have it at this place. */
  readonly doubt?: Cause;
}

/** The text that one statement wrote. */
export interface Piece {
  readonly text: string;
  readonly at: Location;
}

export type Content =
  /** What is on the disk now at `path`, which for a copy is another file. */
  | { readonly kind: 'disk'; readonly path: string }
  /** Until it is closed, what has reached the disk depends on buffering; `unclosed` is then the reason. */
  | { readonly kind: 'written'; readonly pieces: readonly Piece[]; readonly unclosed?: Cause }
  | { readonly kind: 'missing' | 'folder' }
  | { readonly kind: 'unknown'; readonly cause: Cause };

export interface Environment {
  /** Undefined for a script that has no folder, and a cause once only a run can tell. */
  readonly folder: string | Cause | undefined;
  readonly path: readonly PathEntry[];
  /** The files that the program has changed, by absolute path. */
  readonly files: ReadonlyMap<string, Content>;
  /** Changes to files that cannot be named, by a pattern in which * stands for anything. `files` overrules them. */
  readonly strayChanges: ReadonlyMap<string, Cause>;
}

export function textOfPieces(pieces: readonly Piece[]): string {
  return pieces.map(({ text }) => text).join('');
}

function isSameContent(a: Content, b: Content): boolean {
  if (a.kind === 'disk' && b.kind === 'disk') return a.path === b.path;
  if (a.kind !== 'written' || b.kind !== 'written') return a.kind === b.kind;
  return !a.unclosed === !b.unclosed && textOfPieces(a.pieces) === textOfPieces(b.pieces);
}

function mergeFiles(a: Environment['files'], b: Environment['files'], cause: Cause): Environment['files'] {
  const differing = (a === b ? [] : [...a.keys(), ...b.keys()]).filter((file) => {
    const left = a.get(file);
    const right = b.get(file);
    return left?.kind !== 'unknown' && !(left && right && isSameContent(left, right));
  });
  const open: Content = { kind: 'unknown', cause };
  return differing.length === 0 ? a : new Map([...a, ...differing.map((file) => [file, open] as const)]);
}

function mergePaths(a: readonly PathEntry[], b: readonly PathEntry[], doubt: Cause): readonly PathEntry[] {
  if (a === b) return a;
  const placesIn = (path: readonly PathEntry[]): Map<string, PathEntry> =>
    new Map(path.map((entry) => [entry.folder, entry]));
  const left = placesIn(a);
  const right = placesIn(b);
  const shared = b.filter(({ folder }) => left.has(folder));
  const inOrder = new Set(
    a.filter(({ folder }) => right.has(folder)).filter(({ folder }, i) => shared[i]?.folder === folder),
  );
  const isSettled = (entry: PathEntry): boolean =>
    entry.doubt !== undefined || (inOrder.has(entry) && !right.get(entry.folder)?.doubt);
  const further = b.filter(({ folder }) => !left.has(folder)).map((entry) => ({ ...entry, doubt }));
  if (further.length === 0 && a.every(isSettled)) return a;
  return [...further, ...a.map((entry) => (isSettled(entry) ? entry : { ...entry, doubt }))];
}

/** Joins two paths of the run. Returns `a` itself when `b` adds nothing to it. */
export function mergeEnvironments(a: Environment, b: Environment, cause: Cause): Environment {
  if (a === b) return a;
  const folder = a.folder === b.folder || typeof a.folder === 'object' ? a.folder : cause;
  const path = mergePaths(a.path, b.path, cause);
  const files = mergeFiles(a.files, b.files, cause);
  const addsStrays = [...b.strayChanges.keys()].some((pattern) => !a.strayChanges.has(pattern));
  if (folder === a.folder && path === a.path && files === a.files && !addsStrays) return a;
  return { folder, path, files, strayChanges: new Map([...b.strayChanges, ...a.strayChanges]) };
}
