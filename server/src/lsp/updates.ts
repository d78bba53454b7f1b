/** Keeps the client's diagnostics, lenses and panel up to date as documents, files and settings change. */
import path from 'node:path';
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  DocumentDiagnosticReportKind,
  type Diagnostic,
} from 'vscode-languageserver/node';
import { diagnosticsOf, toLspDiagnostic } from './diagnostics';
import { pathOf, uriOf } from './paths';
import { DID_CHANGE } from './protocol';
import { guarded, type Session } from './session';

/** Other documents wait for a pause in the typing. */
const PAUSE_MS = 150;
/** No client reports every change, so the files are looked at unasked: this often, and for a fiftieth of the time at most. */
const POLL_MS = 1000;
const POLL_REST_RATIO = 50;
/** A watcher only makes a change show sooner, and each costs the client something. */
const MOST_WATCHED_FOLDERS = 32;

export class Updates {
  private readonly due = new Set<string>();
  private readonly watched = new Set<string>();
  private readonly published = new Map<string, string>();
  private touchesOthers = false;
  private pause: NodeJS.Timeout | undefined;
  private poll: NodeJS.Timeout | undefined;

  constructor(private readonly session: Session) {}

  listen(): void {
    const { connection, documents, configuration, support } = this.session;
    documents.open.onDidChangeContent(({ document }) => this.edited(document.uri));
    documents.open.onDidSave(() => this.lookAtFiles());
    documents.open.onDidClose(({ document: { uri } }) => {
      configuration.forget(uri);
      this.published.delete(uri);
      documents.checked.delete(uri);
      documents.forget(uri);
      this.refreshSoon();
      if (!support.pullsDiagnostics) void connection.sendDiagnostics({ uri, diagnostics: [] });
    });
    const notebooks = documents.notebooks.open;
    // A cell may have been moved or removed.
    notebooks.onDidChange(({ notebookDocument: { uri }, cells }) => {
      if (!cells || cells.added.length + cells.removed.length === 0) return;
      documents.forget(uri);
      this.refreshSoon();
    });
    // The panel may have had it read from the disk, and that result has no cells to serve.
    notebooks.onDidOpen(({ uri }) => documents.forget(uri));
    notebooks.onDidClose(({ uri }) => documents.forget(uri));
    connection.onDidChangeWatchedFiles(() => this.lookSoon(0));
    connection.onDidChangeConfiguration(({ settings }) => {
      configuration.changed(settings);
      this.reconfigured();
    });
    connection.languages.diagnostics.on(async ({ textDocument }) => ({
      kind: DocumentDiagnosticReportKind.Full,
      items: (await this.diagnose(textDocument.uri)) ?? [],
    }));
    connection.onShutdown(() => [this.pause, this.poll].forEach(clearTimeout));
    documents.files.onRead = (file) => this.watch(file);
    documents.onStale = () => this.refreshSoon();
    this.lookSoon(POLL_MS);
  }

  /** Once the client has said that it is ready. */
  register(): void {
    const { connection, documents, support } = this.session;
    if (support.registersConfiguration) {
      void guarded(this.session, () =>
        connection.client.register(DidChangeConfigurationNotification.type, { section: 'ipopt' }),
      );
    }
    if (!support.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const kept = documents.folders.filter((folder) => !removed.some(({ uri }) => pathOf(uri) === folder));
      documents.folders = [...kept, ...added.map(({ uri }) => pathOf(uri))];
      this.reconfigured();
    });
  }

  /** Tells the client if a change on disk has outdated anything. */
  lookAtFiles(): void {
    const start = performance.now();
    if (this.session.documents.dropStale()) this.refreshSoon();
    this.lookSoon(Math.max(POLL_MS, POLL_REST_RATIO * (performance.now() - start)));
  }

  private lookSoon(delayMs: number): void {
    clearTimeout(this.poll);
    this.poll = setTimeout(() => this.lookAtFiles(), delayMs).unref();
  }

  private reconfigured(): void {
    this.session.documents.forget();
    this.refreshSoon();
  }

  private edited(uri: string): void {
    this.session.documents.forget(uri);
    if (!this.session.support.pullsDiagnostics) this.publish(uri);
    this.refreshSoon(uri);
  }

  /** `edited` is the document that the user is typing in. */
  private refreshSoon(edited?: string): void {
    this.touchesOthers ||= this.session.documents.open.all().some(({ uri }) => uri !== edited);
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.refresh(edited), PAUSE_MS).unref();
  }

  // A script's diagnostics show in the files that it draws on, and the other way round, so all are refreshed.
  private refresh(edited: string | undefined): void {
    const { connection, documents, support } = this.session;
    const ask = (request: () => Promise<unknown>): void => void guarded(this.session, request);
    // Dropped now, so that the requests that this refresh brings do not ask for another.
    if (documents.dropStale()) this.touchesOthers = true;
    ask(() => connection.sendNotification(DID_CHANGE));
    if (!this.touchesOthers) return;
    this.touchesOthers = false;
    if (support.refreshesCodeLenses) ask(() => connection.sendRequest('workspace/codeLens/refresh'));
    if (support.refreshesInlayHints && edited === undefined) ask(() => connection.languages.inlayHint.refresh());
    if (!support.pullsDiagnostics) for (const uri of documents.open.keys()) this.publish(uri, true);
    else if (support.refreshesDiagnostics) ask(() => connection.sendRequest('workspace/diagnostic/refresh'));
  }

  private diagnose(uri: string): Promise<Diagnostic[] | null> {
    const { documents, support } = this.session;
    return guarded(this.session, async () => {
      const document = await documents.analyseInTime(uri);
      const found = document && (await diagnosticsOf(documents, document));
      documents.checked.add(uri);
      return found?.map((one) => toLspDiagnostic(one, support, documents));
    });
  }

  /** Changes that are already waiting are read first, so a burst of them costs one check. */
  private publish(uri: string, onlyIfDifferent = false): void {
    if (this.due.has(uri)) return;
    this.due.add(uri);
    setImmediate(() => {
      this.due.delete(uri);
      void this.send(uri, onlyIfDifferent);
    });
  }

  private async send(uri: string, onlyIfDifferent: boolean): Promise<void> {
    const { connection, documents } = this.session;
    const version = documents.open.get(uri)?.version;
    const diagnostics = await this.diagnose(uri);
    const content = JSON.stringify([version, diagnostics]);
    if (
      !diagnostics ||
      documents.open.get(uri)?.version !== version ||
      (onlyIfDifferent && this.published.get(uri) === content)
    )
      return;
    this.published.set(uri, content);
    await guarded(this.session, () => connection.sendDiagnostics({ uri, version, diagnostics }));
  }

  private watch(file: string): void {
    const { connection, support } = this.session;
    // A script may name an option file with any ending, and may look outside the workspace.
    const folder = support.relativePatterns ? path.dirname(file) : '';
    if (!support.watchesFiles || !path.isAbsolute(file) || this.watched.has(folder)) return;
    if (this.watched.size >= MOST_WATCHED_FOLDERS) return;
    this.watched.add(folder);
    const globPattern = folder ? { baseUri: uriOf(folder), pattern: '*' } : '**/*';
    void guarded(this.session, () =>
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern }] }),
    );
  }
}
