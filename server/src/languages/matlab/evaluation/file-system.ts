/** The disk as the running program sees it: its own changes laid over the real one, which is only ever read. */
import path from 'node:path';
import type { Cause } from '../../../model/cause';
import { LIMITS } from '../../../text/limits';
import { fitsPattern } from '../../../text/match';
import type { Files, Source } from '../../../text/source';
import type { Content, Environment } from './environment';

// 0 to 2 are the standard streams.
const FIRST_FILE_ID = 3;

export class FileSystem {
  environment: Environment;
  /** Set once the program has listed a folder, after which any unknown text may be a file's name. */
  hasListed = false;
  readonly initialPath: Environment['path'];
  /** The file behind each identifier that `fopen` gave. */
  private readonly opened: string[] = [];

  constructor(
    readonly disk: Files,
    folder: string | undefined,
    folders: readonly string[],
  ) {
    this.initialPath = folders.map((entry) => ({ folder: entry }));
    this.environment = { folder, path: this.initialPath, files: new Map(), strayChanges: new Map() };
  }

  get workingDirectory(): string | undefined {
    const { folder } = this.environment;
    return typeof folder === 'string' ? folder : undefined;
  }

  change(changes: Partial<Environment>): void {
    this.environment = { ...this.environment, ...changes };
  }

  /** Undefined for a relative name in an unknown folder. */
  resolve(name: string): string | undefined {
    // Scripts written on Windows use backslashes.
    const portable = name.replaceAll('\\', '/');
    const folder = path.isAbsolute(portable) ? '' : this.workingDirectory;
    return folder === undefined ? undefined : path.resolve(folder, portable);
  }

  /** What the run finds under that name now. */
  contentOf(name: string): Content {
    const { folder, files, strayChanges } = this.environment;
    const file = this.resolve(name);
    if (file === undefined)
      return typeof folder === 'object' ? { kind: 'unknown', cause: folder } : { kind: 'missing' };
    const [, cause] = [...strayChanges].find(([pattern]) => fitsPattern(file, pattern)) ?? [];
    return files.get(file) ?? (cause ? { kind: 'unknown', cause } : { kind: 'disk', path: file });
  }

  kindOf(name: string): 'file' | 'folder' | 'missing' | 'unknown' {
    const content = this.contentOf(name);
    if (content.kind === 'disk') return this.disk.kindAt(content.path) ?? 'missing';
    const isFolder = content.kind === 'unknown' && this.disk.kindAt(this.resolve(name) ?? '') === 'folder';
    return isFolder ? 'folder' : content.kind === 'written' ? 'file' : content.kind;
  }

  write(name: string, content: Content, cause: Cause): void {
    const file = this.resolve(name);
    const { files } = this.environment;
    if (file === undefined || (files.size >= LIMITS.changedFiles && !files.has(file)))
      this.mayChange(name, cause, true);
    else this.change({ files: new Map(files).set(file, content) });
  }

  /** Notes a change to any file that fits `pattern`. With `isAnywhere`, to any file with that ending. */
  mayChange(pattern: string, cause: Cause, isAnywhere = false): void {
    const { files, strayChanges } = this.environment;
    const resolved = pattern.startsWith('*') ? path.normalize(pattern.replaceAll('\\', '/')) : this.resolve(pattern);
    const isFull = strayChanges.size >= LIMITS.changedFiles;
    const fitting = isFull ? '*' : ((isAnywhere ? undefined : resolved) ?? `*${path.extname(pattern)}`);
    this.change({
      files: new Map([...files].filter(([file, { kind }]) => kind === 'folder' || !fitsPattern(file, fitting))),
      strayChanges: strayChanges.has(fitting) ? strayChanges : new Map(strayChanges).set(fitting, cause),
    });
  }

  mayChangeAll(cause: Cause): void {
    this.change({ folder: cause });
    this.mayChange('*', cause);
  }

  /** A file keeps its identifier, so that the passes of a loop agree. */
  identify(file: string): number {
    if (!this.opened.includes(file)) this.opened.push(file);
    return FIRST_FILE_ID + this.opened.indexOf(file);
  }

  /** The files that are open for writing and whose text is still known; with an identifier, only that one. */
  openFiles(id?: number): [file: string, content: Content & { kind: 'written' }][] {
    const named = id === undefined ? this.opened : [this.opened[id - FIRST_FILE_ID] ?? ''];
    return named.flatMap((file) => {
      const content = this.environment.files.get(file);
      return content?.kind === 'written' && content.unclosed ? [[file, content] as const] : [];
    });
  }

  /** The code in a file; 'unread' when the program has written it itself. */
  readCode(file: string): Source | 'unread' | undefined {
    const content = this.environment.files.get(file) ?? { kind: 'disk', path: file };
    if (content.kind !== 'disk') return content.kind === 'missing' ? undefined : 'unread';
    const source = this.disk.read(content.path, LIMITS.scriptBytes);
    return source && 'text' in source ? source : undefined;
  }
}
