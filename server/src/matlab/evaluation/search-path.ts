import path from 'node:path';
import { LIMITS } from '../../text/limits';
import type { Files, Source } from '../../text/source';
import type { Cause } from '../values/value';

function mentionsFile(text: string, file: string): boolean {
  const { base, ext } = path.parse(file);
  return base !== '' && (text.includes(base) || (ext !== '' && text.includes(`*${ext}`)));
}

/** Where the running program finds files, and which of them it has tampered with. */
export class SearchPath {
  /** Set once the program has changed folder in a way that only a run can settle. */
  lostTrack: Cause | undefined;
  private readonly found = new Map<Source, Map<string, Source | undefined>>();
  private readonly rewritten = new Map<string, Cause>();

  private readonly mentions = new Map<string, Cause>();

  constructor(
    private readonly files: Files,
    /** Undefined for a script that has no folder. */
    public workingDirectory: string | undefined,
    private directories: readonly string[],
  ) {}

  resolve(name: string): string | undefined {
    if (path.isAbsolute(name)) return path.normalize(name);
    return this.workingDirectory === undefined ? undefined : path.join(this.workingDirectory, name);
  }

  add(directory: string): void {
    // Scripts written on Windows use backslashes.
    const resolved = this.resolve(directory.replaceAll('\\', '/'));
    if (resolved === undefined || this.directories.includes(resolved)) return;
    this.directories = [resolved, ...this.directories];
    this.found.clear();
  }

  changeDirectory(directory: string): void {
    this.workingDirectory = this.resolve(directory);
    this.found.clear();
  }

  noteRewritten(name: string, cause: Cause): void {
    this.rewritten.set(this.resolve(name) ?? name, cause);
  }

  /** For a change to a file that we cannot name: any file whose name stands in `text` is in doubt. */
  noteMentioned(text: string, cause: Cause): void {
    if (!this.mentions.has(text)) this.mentions.set(text, cause);
  }

  /** Why the file on disk now may not be what the run reads. */
  doubtAbout(name: string): Cause | undefined {
    const [, mentioned] = [...this.mentions].find(([text]) => mentionsFile(text, name)) ?? [];
    return (
      this.rewritten.get(this.resolve(name) ?? name) ??
      mentioned ??
      (path.isAbsolute(name) ? undefined : this.lostTrack)
    );
  }

  readScript(file: string): Source | undefined {
    const source = this.files.read(file, LIMITS.scriptBytes);
    return source && 'text' in source ? source : undefined;
  }

  /** The file that `name` means when `caller` calls it. */
  find(name: string, caller: Source): Source | undefined {
    const found = this.found.get(caller) ?? new Map<string, Source | undefined>();
    if (!found.has(name)) this.found.set(caller, found.set(name, this.search(name, caller)));
    return found.get(name);
  }

  private search(name: string, caller: Source): Source | undefined {
    if (!/^[A-Za-z]\w{0,62}$/.test(name)) return undefined;
    const beside = path.isAbsolute(caller.path) ? [path.join(path.dirname(caller.path), 'private')] : [];
    for (const directory of [...beside, this.workingDirectory, ...this.directories]) {
      const source = directory === undefined ? undefined : this.readScript(path.join(directory, `${name}.m`));
      if (source) return source;
    }
    return undefined;
  }
}
