/** What has been worked out from each open document. It is checked against the files at each use, so no event is needed. */
import path from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import type { NotebookDocuments, TextDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { createContext, type Context } from '../features/context';
import {
  cellDocument,
  mayDrawOnOthers,
  openDocument,
  openFile,
  type AnalysedDocument,
  type Neighbours,
  type Pace,
} from '../features/documents';
import { scriptsBeside } from '../features/documents/neighbours';
import { isSameRead, TrackedFiles } from '../io/tracked-files';
import { Interrupted } from '../text/interruption';
import type { Files, Source } from '../text/source';
import type { Configuration } from './configuration';
import { EditorFiles, pathOfDocument } from './editor-files';
import { NOTEBOOK_LANGUAGE, Notebooks } from './notebooks';
import { isInside, pathOf, uriOf } from './paths';
import { Typing } from './typing';

export interface OpenDocument extends AnalysedDocument {
  readonly uri: string;
}

interface Cached {
  readonly document: Promise<OpenDocument | undefined>;
  readonly files: TrackedFiles;
  neighbours?: Promise<Neighbours>;
}

/** The search of a folder lets a document's first diagnostics go first, but a client may never ask for them. */
const FIRST_CHECK_WAIT_MS = 300;
const FIRST_CHECK_POLL_MS = 10;
/** A shorter script is evaluated at each keystroke, and a longer one too while that takes no more than this. */
const LONG_SCRIPT = 4000;
const QUICK_MS = 25;

function partOf(notebook: OpenDocument | undefined, uri: string): OpenDocument | undefined {
  const cell = notebook && cellDocument(notebook, pathOf(uri));
  return cell && { ...cell, uri };
}

export class Documents {
  readonly files: EditorFiles;
  readonly notebooks: Notebooks;
  folders: string[] = [];
  /** Told when a request has found a result out of date. */
  onStale: () => void = () => undefined;
  /** The open documents whose diagnostics have been worked out at least once. */
  readonly checked = new Set<string>();
  private readonly analysed = new Map<string, Cached>();
  private readonly slow = new Set<string>();
  private readonly typing: Typing;
  private lastClosed: string | undefined;

  constructor(
    readonly open: TextDocuments<TextDocument>,
    notebooks: NotebookDocuments<TextDocument>,
    private readonly configuration: Configuration,
  ) {
    this.files = new EditorFiles(open);
    this.typing = new Typing(open);
    this.notebooks = new Notebooks(notebooks, this.files);
  }

  /** The client's own spelling of the URI, where the file is open. */
  readonly uriOf = (file: string): string => this.files.documentAt(file)?.uri ?? uriOf(file);

  async contextFor(uri: string | undefined, files: Files = this.files): Promise<Context> {
    const config = await this.configuration.configFor(uri);
    const context = createContext(config, files, this.folderOf(uri));
    this.configuration.tell(context.problems);
    return context;
  }

  async analyse(uri: string): Promise<OpenDocument | undefined> {
    const owner = this.notebooks.ownerOf(uri);
    if (owner !== uri) return partOf(await this.analyse(owner), uri);
    if (this.dropIfStale(uri)) this.onStale();
    for (;;) {
      if (!this.isOpen(uri)) return undefined;
      const cached = this.analysed.get(uri) ?? this.start(uri);
      const document = await cached.document;
      // It may have changed while the settings or its language were on their way, or while it was evaluated.
      if (this.analysed.get(uri) === cached) return document;
      if (this.isBehind(uri)) await this.typing.pause();
    }
  }

  /** For what the user has not asked for. */
  async analyseInTime(uri: string): Promise<OpenDocument | undefined> {
    const owner = this.notebooks.ownerOf(uri);
    if (this.isBehind(owner)) await (this.slow.has(owner) ? this.typing.pause() : setTimeout());
    return this.analyse(uri);
  }

  /** For what the user waits for. While a long script is typed in, it is a draft. */
  async analyseAtOnce(uri: string): Promise<OpenDocument | undefined> {
    const owner = this.notebooks.ownerOf(uri);
    const source = this.isBehind(owner) ? this.sourceOf(owner) : undefined;
    if (!source) return this.analyse(uri);
    const draft = await this.opened(owner, await this.contextFor(owner), source, 'draft');
    return owner === uri ? draft : partOf(draft, uri);
  }

  /** Also for a file that is not open. The last such is kept, so that a change to it is noticed. */
  async analyseAnywhere(uri: string): Promise<OpenDocument | undefined> {
    if (this.isOpen(uri) || !path.isAbsolute(pathOf(uri))) return this.analyse(uri);
    if (this.lastClosed !== undefined && !this.isOpen(this.lastClosed)) this.forget(this.lastClosed);
    this.lastClosed = uri;
    const files = new TrackedFiles(this.files);
    const document = this.contextFor(uri, files)
      .then((context) => openFile(context, pathOf(uri)))
      .then((found) => ('source' in found ? { ...found, uri } : undefined));
    this.analysed.set(uri, { document, files });
    return document;
  }

  /** An option file as it is among the scripts that read it: those in its folder, and the open ones elsewhere. */
  async withReaders(document: OpenDocument): Promise<OpenDocument> {
    if (!document.among) return document;
    const cached = this.analysed.get(document.uri);
    const isCurrent = cached !== undefined && (await cached.document) === document;
    const beside = await (isCurrent ? (cached.neighbours ??= this.search(document)) : this.search(document));
    // A search that an edit cut short must not pass for one that met a limit.
    const latest = beside.isWhole ? document : await this.analyse(document.uri);
    if (latest && latest.source.text !== document.source.text) return this.withReaders(latest);
    const others = (await this.callersOf(document)).filter(({ source }) =>
      beside.scripts.every((script) => script.source.path !== source.path),
    );
    return { ...document, ...document.among({ ...beside, scripts: [...beside.scripts, ...others] }, this.uriOf) };
  }

  /** The open documents that draw on a file. */
  async callersOf({ uri, source }: OpenDocument): Promise<OpenDocument[]> {
    const scripts = this.open.all().filter((other) => mayDrawOnOthers(pathOfDocument(other), other.languageId));
    const others = new Set(scripts.map((other) => this.notebooks.ownerOf(other.uri)));
    others.delete(this.notebooks.ownerOf(uri));
    const analysed = await Promise.all([...others].map((other) => this.analyse(other)));
    return analysed.flatMap((other) => (other?.drawsOn?.(source.path) ? other : []));
  }

  /** Drops the result for one document, or for all. */
  forget(uri?: string): void {
    if (uri === undefined) this.analysed.clear();
    else this.analysed.delete(this.notebooks.ownerOf(uri));
  }

  /** Drops each result that no longer holds, and returns whether there was one. */
  dropStale(): boolean {
    return [...this.analysed.keys()].filter((uri) => this.dropIfStale(uri)).length > 0;
  }

  private async search(document: OpenDocument): Promise<Neighbours> {
    const { uri, source } = document;
    const isWaiting = (): boolean => this.open.get(uri) !== undefined && !this.checked.has(uri);
    for (let waited = 0; waited < FIRST_CHECK_WAIT_MS && isWaiting(); waited += FIRST_CHECK_POLL_MS)
      await setTimeout(FIRST_CHECK_POLL_MS);
    this.checked.add(uri);
    return scriptsBeside(document, async () => {
      await setImmediate();
      return (this.open.get(uri)?.getText() ?? source.text) === source.text;
    });
  }

  private isOpen(uri: string): boolean {
    return (this.open.get(uri) ?? this.notebooks.open.getNotebookDocument(uri)) !== undefined;
  }

  private dropIfStale(uri: string): boolean {
    return this.analysed.get(uri)?.files.isCurrent() === false && this.analysed.delete(uri);
  }

  private sourceOf(uri: string): Source | undefined {
    const open = this.open.get(uri);
    return open ? this.files.sourceOf(open) : this.notebooks.codeOf(uri);
  }

  private isLongScript(uri: string): boolean {
    const open = this.open.get(uri);
    const isScript = !open || mayDrawOnOthers(pathOfDocument(open), open.languageId);
    return isScript && (this.sourceOf(uri)?.text.length ?? 0) > LONG_SCRIPT;
  }

  /** Whether the typing has run ahead of a long script's evaluation. */
  private isBehind(uri: string): boolean {
    return this.typing.isUnderWay() && !this.analysed.has(uri) && this.isLongScript(uri);
  }

  private async opened(uri: string, context: Context, source: Source, pace?: Pace): Promise<OpenDocument> {
    const languageId = this.open.get(uri)?.languageId ?? NOTEBOOK_LANGUAGE;
    return { ...(await openDocument(context, source, languageId, pace)), uri };
  }

  private start(uri: string): Cached {
    const files = new TrackedFiles(this.files);
    const document = this.contextFor(uri, files).then(async (context) => {
      const source = files.track(uri, () => this.sourceOf(uri), isSameRead);
      if (!source || !this.isLongScript(uri)) return source && this.opened(uri, context, source);
      const started = performance.now();
      try {
        const whole = await this.opened(uri, context, source, this.typing.isKeptWaiting);
        if (performance.now() - started > QUICK_MS) this.slow.add(uri);
        else this.slow.delete(uri);
        return whole;
      } catch (error) {
        if (!(error instanceof Interrupted)) throw error;
        this.forget(uri);
        return undefined;
      }
    });
    const cached = { document, files };
    this.analysed.set(uri, cached);
    return cached;
  }

  /** The innermost workspace folder around the document; else its own folder, or the first one if it has none. */
  private folderOf(uri: string | undefined): string | undefined {
    const file = pathOf(uri ?? '');
    const [innermost] = this.folders.filter((folder) => isInside(file, folder)).sort((a, b) => b.length - a.length);
    return innermost ?? (path.isAbsolute(file) ? path.dirname(file) : this.folders[0]);
  }
}
