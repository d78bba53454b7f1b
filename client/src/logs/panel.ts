/** Hosts the panel that explains a log, and keeps it up with a log that grows. */
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { LogChoice, LogView } from '../../../server/src/features/logs/views';
import { COMMANDS } from '../../../server/src/lsp/protocol';
import { toRange } from '../ranges';
import type { Server } from '../server';
import { updateSetting } from '../settings';
import { freeColumn, panelOptions, webviewPage } from '../webview-page';
import { applyEdits } from './apply-edit';
import type { AdviceChoice, FromLogPage, ToLogPage } from './messages';
import { LOG_PAGE } from './page';
import { clipboardSource, sourceAt, sourceFor, type LogSource } from './sources';

const VIEW_TYPE = 'ipopt.log';
const LEAST_PAUSE_MS = 300;
const WHOLE_LINE = 10_000;

/** Where a log's history is stored. */
function keyOf({ title, uri }: LogSource): string {
  return `log history: ${title} ${uri?.toString() ?? ''}`;
}

export class LogPanel implements vscode.WebviewPanelSerializer {
  private readonly drawn = new vscode.EventEmitter<{ readonly summary: string; readonly points: number }>();
  readonly onDidDraw = this.drawn.event;
  private view: vscode.WebviewPanel | undefined;
  private source: LogSource | undefined;
  private watcher: vscode.Disposable | undefined;
  private column = vscode.ViewColumn.One;
  private choice: LogChoice = {};
  private shown: LogView | undefined;
  private isReady = false;
  private isStale = false;
  private isFollowing = false;
  private requests = 0;

  constructor(
    private readonly server: Server,
    private readonly dist: vscode.Uri,
    private readonly histories: vscode.Memento,
  ) {}

  register(): vscode.Disposable {
    return vscode.Disposable.from(
      // The view is left to VS Code, which keeps it for after a reload.
      { dispose: () => void this.watcher?.dispose() },
      this.server.onDidChange(() => this.follow()),
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, this),
      vscode.commands.registerCommand(COMMANDS.explain, async (target?: unknown, line?: unknown) =>
        this.show(await sourceFor(target), typeof line === 'number' ? line : undefined),
      ),
      vscode.commands.registerCommand('ipopt.explainClipboard', async () => this.show(await clipboardSource())),
    );
  }

  /** After a reload, when the panel's tab is first shown. `state` is the page's own. */
  async deserializeWebviewPanel(view: vscode.WebviewPanel, state: { uri?: unknown } | undefined): Promise<void> {
    if (this.view || typeof state?.uri !== 'string') {
      view.dispose();
      return;
    }
    // An update moves the extension's folder.
    view.webview.options = panelOptions(this.dist);
    this.view = this.adopt(view);
    await this.show(await sourceAt(vscode.Uri.parse(state.uri)));
  }

  private async show(source: LogSource, line?: number): Promise<void> {
    this.watcher?.dispose();
    this.watcher = source.watch?.(() => void this.follow());
    this.source = source;
    this.choice = { line };
    this.column = vscode.window.activeTextEditor?.viewColumn ?? this.column;
    this.view ??= this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, '', freeColumn(), panelOptions(this.dist)));
    this.view.title = `Ipopt log: ${source.title}`;
    this.view.reveal();
    await this.refresh();
  }

  /** For changes that may come in a flood. It rests as long as it worked, and waits while the panel is hidden. */
  private async follow(): Promise<void> {
    this.isStale = true;
    if (this.isFollowing) return;
    this.isFollowing = true;
    try {
      while (this.takeStale()) {
        const start = Date.now();
        await this.refresh();
        await pause(Math.max(LEAST_PAUSE_MS, Date.now() - start));
      }
    } finally {
      this.isFollowing = false;
    }
  }

  /** What a click on a piece of advice does. */
  async apply({ list, index }: AdviceChoice): Promise<void> {
    const { setting } = this.shown?.[list][index] ?? {};
    await this.refresh();
    const { source, shown } = this;
    const action = shown?.[list].find((advice) => advice.setting === setting)?.action;
    if (!source || !shown || !action || !(await applyEdits(action.edits, this.column))) return;
    // An answer that is still on its way has the older history.
    this.requests++;
    // The rerun may be appended to the log.
    if (shown.shown.index === shown.runs.length - 1) this.choice = { ...this.choice, run: undefined, line: undefined };
    if (action.history) await this.histories.update(keyOf(source), action.history);
    await this.refresh();
  }

  private takeStale(): boolean {
    const isDue = this.isStale && this.view?.visible === true;
    if (isDue) this.isStale = false;
    return isDue;
  }

  private async refresh(): Promise<void> {
    const { view, source } = this;
    if (!view || !source || !this.isReady) return;
    const request = ++this.requests;
    const data = await this.server.request('ipopt/explain', {
      log: source.uri?.toString(),
      parts: source.parts(),
      history: this.histories.get(keyOf(source)),
      ...this.choice,
    });
    if (request !== this.requests || view !== this.view) return;
    this.shown = data && 'runs' in data ? data : undefined;
    if (this.shown) void this.histories.update(keyOf(source), this.shown.history);
    // A selection and the clipboard are gone after a reload.
    const uri = source.watch && source.uri?.toString();
    const message: ToLogPage = { title: source.title, uri, data: data ?? { problem: 'could not be read' } };
    await view.webview.postMessage(message);
  }

  private adopt(view: vscode.WebviewPanel): vscode.WebviewPanel {
    view.webview.onDidReceiveMessage((message: FromLogPage) => this.handle(message));
    view.onDidChangeViewState(() => this.isStale && this.follow());
    view.onDidDispose(() => {
      this.watcher?.dispose();
      this.view = this.source = this.shown = undefined;
      this.isReady = false;
    });
    view.webview.html = webviewPage(view.webview, this.dist, { name: 'log', title: 'Ipopt log', body: LOG_PAGE });
    return view;
  }

  private async reveal(line: number): Promise<void> {
    if (!this.source || !this.shown) return;
    const { uri, firstLine } = await this.source.open(this.shown.shown.part);
    const selection = new vscode.Range(firstLine + line - 1, 0, firstLine + line - 1, WHOLE_LINE);
    // Unlike showTextDocument, this also opens a file that is too large for extensions.
    await vscode.commands.executeCommand('vscode.open', uri, {
      viewColumn: this.column,
      selection,
      preserveFocus: true,
    });
  }

  private async handle(message: FromLogPage): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.isReady = true;
        return this.refresh();
      case 'choose':
        this.choice = { ...this.choice, compared: undefined, ...message.choice };
        return this.refresh();
      case 'reveal':
        return this.reveal(message.line);
      case 'open':
        await vscode.window.showTextDocument(vscode.Uri.parse(message.uri), {
          viewColumn: this.column,
          selection: toRange(message.range),
        });
        return;
      case 'apply':
        return this.apply(message);
      case 'use-version': {
        const version = this.shown?.otherVersion;
        const uri = this.source?.uri ?? vscode.workspace.workspaceFolders?.[0]?.uri;
        if (version) await updateSetting(uri ?? this.dist, 'version', version);
        return;
      }
      case 'drawn':
        this.drawn.fire(message);
    }
  }
}
