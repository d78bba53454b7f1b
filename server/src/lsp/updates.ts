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

export class Updates {
  private readonly due = new Set<string>();
  private readonly watched = new Set<string>();
  private readonly published = new Map<string, string>();
  private touchesOthers = false;
  private pause: NodeJS.Timeout | undefined;

  constructor(private readonly session: Session) {}

  listen(): void {
    const { connection, documents, configuration, support } = this.session;
    documents.open.onDidChangeContent(({ document }) => this.changed([pathOf(document.uri)], document.uri));
    documents.open.onDidSave(({ document }) => this.changed([pathOf(document.uri)]));
    documents.open.onDidClose(({ document: { uri } }) => {
      configuration.forget(uri);
      this.published.delete(uri);
      this.changed([pathOf(uri)]);
      if (!support.pullsDiagnostics) void connection.sendDiagnostics({ uri, diagnostics: [] });
    });
    connection.onDidChangeWatchedFiles(({ changes }) => this.changed(changes.map(({ uri }) => pathOf(uri))));
    connection.onDidChangeConfiguration(({ settings }) => {
      configuration.changed(settings);
      this.changed();
    });
    connection.languages.diagnostics.on(async ({ textDocument }) => ({
      kind: DocumentDiagnosticReportKind.Full,
      items: (await this.diagnose(textDocument.uri)) ?? [],
    }));
    documents.onDependency = (file) => this.watch(file);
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
      this.changed();
    });
  }

  /** With no files, everything has changed. `edited` is the document that the user is typing in. */
  changed(files?: readonly string[], edited?: string): void {
    const { documents, support } = this.session;
    const stale = documents.invalidate(files);
    if (files && stale.length === 0 && edited === undefined) return;
    if (edited !== undefined && !support.pullsDiagnostics) this.publish(edited);
    const others = documents.open.all().some(({ uri }) => uri !== edited);
    this.touchesOthers ||= others || !files;
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.refresh(edited), PAUSE_MS).unref();
  }

  // A script's diagnostics show in the files that it draws on, and the other way round, so all are refreshed.
  private refresh(edited: string | undefined): void {
    const { connection, documents, support } = this.session;
    const ask = (request: () => Promise<unknown>): void => void guarded(this.session, request);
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
      const document = await documents.analyse(uri);
      return (
        document &&
        (await diagnosticsOf(documents, document)).map((found) => toLspDiagnostic(found, support, documents))
      );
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
    this.watched.add(folder);
    const globPattern = folder ? { baseUri: uriOf(folder), pattern: '*' } : '**/*';
    void guarded(this.session, () =>
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern }] }),
    );
  }
}
