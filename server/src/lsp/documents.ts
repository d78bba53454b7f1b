/** The open documents laid over the disk, and what has been worked out from each. */
import path from 'node:path';
import type { TextDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { createContext, type Context } from '../features/context';
import { mayDrawOnOthers, needsSavedBytes, openDocument, type AnalysedDocument } from '../features/documents';
import { Disk } from '../io/disk';
import { LIMITS, sizeProblem } from '../text/limits';
import { memoized } from '../text/memo';
import type { Files, Source } from '../text/source';
import type { Configuration } from './configuration';
import { identityOf, isInside, pathOf, uriOf } from './paths';

export interface OpenDocument extends AnalysedDocument {
  readonly uri: string;
}

interface Cached {
  readonly document: Promise<OpenDocument | undefined>;
  /** Every path that was read or looked for. */
  readonly dependencies: ReadonlySet<string>;
}

const pathOfDocument = memoized(({ uri }: TextDocument) => pathOf(uri));

export class Documents {
  readonly disk = new Disk();
  folders: string[] = [];
  /** Told of each path that a result has come to depend on. */
  onDependency: (file: string) => void = () => undefined;
  private readonly analysed = new Map<string, Cached>();
  private readonly sources = new WeakMap<TextDocument, Source>();

  constructor(
    readonly open: TextDocuments<TextDocument>,
    private readonly configuration: Configuration,
  ) {}

  /** The client's own spelling of the URI, where the file is open. */
  readonly uriOf = (file: string): string => this.documentAt(file)?.uri ?? uriOf(file);

  async contextFor(uri: string | undefined, dependencies = new Set<string>()): Promise<Context> {
    const config = await this.configuration.configFor(uri);
    const files: Files = {
      read: (file, maxBytes) => {
        dependencies.add(identityOf(file));
        this.onDependency(file);
        const document = this.documentAt(file);
        if (!document) return this.disk.read(file, maxBytes);
        const problem = sizeProblem(document.getText(), maxBytes);
        return problem ? { problem } : this.sourceOf(document);
      },
      kindAt: (file) => (this.documentAt(file) ? 'file' : this.disk.kindAt(file)),
      list: (folder) => this.disk.list(folder),
    };
    const context = createContext(config, files, this.folderOf(uri));
    this.configuration.tell(context.problems);
    return context;
  }

  async analyse(uri: string): Promise<OpenDocument | undefined> {
    for (;;) {
      if (!this.open.get(uri)) return undefined;
      const cached = this.analysed.get(uri) ?? this.start(uri);
      const document = await cached.document;
      // It may have changed while the settings or its language were on their way.
      if (this.analysed.get(uri) === cached) return document;
    }
  }

  /** The open documents that draw on a file. */
  async callersOf({ uri, source }: OpenDocument): Promise<OpenDocument[]> {
    const others = this.open
      .all()
      .filter((other) => other.uri !== uri && mayDrawOnOthers(pathOfDocument(other), other.languageId));
    const analysed = await Promise.all(others.map((other) => this.analyse(other.uri)));
    return analysed.flatMap((other) => (other?.drawsOn?.(source.path) ? other : []));
  }

  /** Drops what depends on the files, or everything. Returns the URIs of the documents that it was about. */
  invalidate(files?: readonly string[]): string[] {
    const changed = files?.map(identityOf);
    const stale = [...this.analysed].flatMap(([uri, { dependencies }]) =>
      (changed?.some((file) => dependencies.has(file)) ?? true) ? uri : [],
    );
    for (const uri of stale) this.analysed.delete(uri);
    return stale;
  }

  private start(uri: string): Cached {
    const dependencies = new Set([identityOf(pathOf(uri))]);
    const document = this.contextFor(uri, dependencies).then(async (context) => {
      const open = this.open.get(uri);
      return open && { ...(await openDocument(context, this.sourceOf(open), open.languageId)), uri };
    });
    const cached = { document, dependencies };
    this.analysed.set(uri, cached);
    return cached;
  }

  private documentAt(file: string): TextDocument | undefined {
    const wanted = identityOf(file);
    return this.open.all().find((document) => identityOf(pathOfDocument(document)) === wanted);
  }

  private sourceOf(document: TextDocument): Source {
    const file = pathOfDocument(document);
    const isOnDisk = needsSavedBytes(file, document.languageId) && path.isAbsolute(file);
    if (isOnDisk) this.onDependency(file);
    const onDisk = isOnDisk ? this.disk.read(file, LIMITS.optionFileBytes) : undefined;
    const saved = onDisk && 'saved' in onDisk ? onDisk.saved : undefined;
    const known = this.sources.get(document);
    if (known?.text === document.getText() && known.saved === saved) return known;
    const source = { path: file, text: document.getText(), saved };
    this.sources.set(document, source);
    return source;
  }

  /** The innermost workspace folder around the document; else its own folder, or the first one if it has none. */
  private folderOf(uri: string | undefined): string | undefined {
    const file = pathOf(uri ?? '');
    const [innermost] = this.folders.filter((folder) => isInside(file, folder)).sort((a, b) => b.length - a.length);
    return innermost ?? (path.isAbsolute(file) ? path.dirname(file) : this.folders[0]);
  }
}
