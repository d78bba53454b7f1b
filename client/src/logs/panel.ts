/** Hosts the panel that explains a log, and keeps it up with a log that grows. */
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { LogChoice, LogView } from '../../../server/src/features/logs/views';
import { toRange } from '../ranges';
import type { Server } from '../server';
import { updateSetting } from '../settings';
import { freeColumn, panelOptions, webviewPage } from '../webview-page';
import { applyEdit } from './apply-edit';
import type { AdviceChoice, FromLogPage, ToLogPage } from './messages';
import { LOG_PAGE } from './page';
import type { LogSource } from './sources';

const LEAST_PAUSE_MS = 300;
const WHOLE_LINE = 10_000;

export class LogPanel {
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
  ) {}

  async show(source: LogSource, line?: number): Promise<void> {
    this.watcher?.dispose();
    this.watcher = source.watch?.(() => void this.follow());
    [this.source, this.choice] = [source, { line }];
    this.column = vscode.window.activeTextEditor?.viewColumn ?? this.column;
    this.view ??= this.createView();
    this.view.title = `Ipopt run: ${source.title}`;
    this.view.reveal();
    await this.refresh();
  }

  /** For changes that may come in a flood. It rests as long as it worked, and waits while the panel is hidden. */
  async follow(): Promise<void> {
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
    const edit = this.shown?.[list].find((advice) => advice.setting === setting)?.edit;
    if (edit) await applyEdit(edit, this.column);
    await this.refresh();
  }

  dispose(): void {
    this.view?.dispose();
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
      ...this.choice,
    });
    if (request !== this.requests || view !== this.view) return;
    this.shown = data && 'runs' in data ? data : undefined;
    const message: ToLogPage = { title: source.title, data: data ?? { problem: 'could not be read' } };
    await view.webview.postMessage(message);
  }

  private createView(): vscode.WebviewPanel {
    const view = vscode.window.createWebviewPanel('ipopt.log', '', freeColumn(), panelOptions(this.dist));
    view.webview.onDidReceiveMessage((message: FromLogPage) => this.handle(message));
    view.onDidChangeViewState(() => this.isStale && this.follow());
    view.onDidDispose(() => {
      this.watcher?.dispose();
      [this.view, this.source, this.shown, this.isReady] = [undefined, undefined, undefined, false];
    });
    view.webview.html = webviewPage(view.webview, this.dist, { name: 'log', title: 'Ipopt run', body: LOG_PAGE });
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
