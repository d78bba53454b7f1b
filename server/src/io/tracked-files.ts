import type { Files, FolderEntry, Source, Unreadable } from '../text/source';

type Read = Source | Unreadable | undefined;

export function isSameRead(a: Read, b: Read): boolean {
  if (a === b || !a || !b) return a === b;
  if ('problem' in a || 'problem' in b) return 'problem' in a && 'problem' in b && a.problem === b.problem;
  const bytes = a.saved?.bytes;
  const others = b.saved?.bytes;
  return a.path === b.path && a.text === b.text && (bytes && others ? bytes.equals(others) : bytes === others);
}

function isSameData(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** Remembers every answer that it gave, and so can tell whether a result that was built on them still holds. */
export class TrackedFiles implements Files {
  private readonly checks = new Map<string, () => boolean>();
  private holds = true;

  constructor(private readonly files: Files) {}

  read(path: string, maxBytes: number): Read {
    return this.track(`read ${maxBytes} ${path}`, () => this.files.read(path, maxBytes), isSameRead);
  }

  kindAt(path: string): 'file' | 'folder' | undefined {
    return this.track(`kind ${path}`, () => this.files.kindAt(path), isSameData);
  }

  list(path: string): readonly FolderEntry[] | undefined {
    return this.track(`list ${path}`, () => this.files.list(path), isSameData);
  }

  isCurrent(): boolean {
    this.holds &&= [...this.checks.values()].every((check) => check());
    return this.holds;
  }

  /** The first answer to a question is the one that must still hold. */
  track<T>(question: string, ask: () => T, isSame: (a: T, b: T) => boolean): T {
    const answer = ask();
    let last = answer;
    // An equal answer replaces the last, since the next is then likely to be the very same object.
    if (!this.checks.has(question)) this.checks.set(question, () => isSame(last, (last = ask())));
    return answer;
  }
}
