/** The open documents laid over the disk, and what has been worked out from each. */
import path from 'node:path';
import type { TextDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { analyseScript, createContext, isScriptPath, mayConcernIpopt, type Context } from '../features/context';
import { Disk } from '../host/disk';
import type { Analysis } from '../matpower/analysis';
import { openOptionFile, type OptionFile } from '../optfile/option-file';
import { LIMITS, sizeProblem } from '../text/limits';
import { memoized } from '../text/memo';
import type { Files, Source } from '../text/source';
import type { Configuration } from './configuration';
import { identityOf, isInside, pathOf, uriOf } from './paths';

export interface Understood {
  readonly uri: string;
  readonly source: Source;
  readonly context: Context;
  /** Says which size limit the document is past, if any. */
  readonly exceeds?: string;
  /** Absent for a script. */
  readonly file?: OptionFile;
  /** Absent for a script that has nothing to do with options. */
  readonly analysis?: Analysis;
  /** Every path that was read or looked for. */
  readonly dependencies: ReadonlySet<string>;
}

const pathOfDocument = memoized(({ uri }: TextDocument) => pathOf(uri));

function isScript({ languageId, uri }: TextDocument): boolean {
  return languageId !== 'ipopt' && (['matlab', 'octave', 'objective-c'].includes(languageId) || isScriptPath(uri));
}

export class Documents {
  readonly disk = new Disk();
  folders: string[] = [];
  /** Told of each path that a result has come to depend on. */
  onDependency: (file: string) => void = () => undefined;
  private readonly understood = new Map<string, Understood>();
  private readonly sources = new WeakMap<TextDocument, Source>();

  constructor(
    readonly open: TextDocuments<TextDocument>,
    private readonly configuration: Configuration,
  ) {}

  /** The client's own spelling of the URI, where the file is open. */
  readonly uriOf = (file: string): string => this.documentAt(file)?.uri ?? uriOf(file);

  async contextFor(uri: string | undefined, dependencies = new Set<string>()): Promise<Context> {
    const settings = await this.configuration.settingsFor(uri);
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
    const context = createContext(settings, files, this.folderOf(uri));
    this.configuration.tell(context.problems);
    return context;
  }

  async understand(uri: string): Promise<Understood | undefined> {
    const dependencies = new Set([identityOf(pathOf(uri))]);
    const context = this.understood.get(uri)?.context ?? (await this.contextFor(uri, dependencies));
    // Only now is the document read, since it may have changed while the settings were on their way.
    const document = this.open.get(uri);
    if (!document) return undefined;
    const result = this.understood.get(uri) ?? this.examine(document, context, dependencies);
    this.understood.set(uri, result);
    return result;
  }

  /** The open scripts that draw on a file. */
  async callersOf({ uri, source }: Understood): Promise<Understood[]> {
    const scripts = this.open.all().filter((document) => document.uri !== uri && isScript(document));
    const understood = await Promise.all(scripts.map((document) => this.understand(document.uri)));
    return understood.flatMap((other) =>
      other?.analysis?.programs.some((program) => program.source.path === source.path) ? other : [],
    );
  }

  /** Drops what depends on the files, or everything. Returns the URIs of the documents that it was about. */
  invalidate(files?: readonly string[]): string[] {
    const changed = files?.map(identityOf);
    const stale = [...this.understood.values()].filter(
      ({ dependencies }) => changed?.some((file) => dependencies.has(file)) ?? true,
    );
    for (const { uri } of stale) this.understood.delete(uri);
    return stale.map(({ uri }) => uri);
  }

  private examine(document: TextDocument, context: Context, dependencies: ReadonlySet<string>): Understood {
    const source = this.sourceOf(document);
    const common = { uri: document.uri, source, context, dependencies };
    const exceeds = sizeProblem(source.text, isScript(document) ? LIMITS.scriptBytes : LIMITS.optionFileBytes);
    if (exceeds) return { ...common, exceeds };
    if (isScript(document))
      return { ...common, analysis: mayConcernIpopt(source) ? analyseScript(context, source) : undefined };
    this.onDependency(source.path);
    return { ...common, file: openOptionFile(source, context.catalogs) };
  }

  private documentAt(file: string): TextDocument | undefined {
    const wanted = identityOf(file);
    return this.open.all().find((document) => identityOf(pathOfDocument(document)) === wanted);
  }

  private sourceOf(document: TextDocument): Source {
    const file = pathOfDocument(document);
    // Editors hide a byte-order mark, UTF-16 and lone CRs, so an option file's bytes are looked at too.
    const onDisk =
      !isScript(document) && path.isAbsolute(file) ? this.disk.read(file, LIMITS.optionFileBytes) : undefined;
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
