/** Hosts the Effective Options panel, and keeps it up to date. */
import path from 'node:path';
import * as vscode from 'vscode';
import type { PanelData } from '../../server/src/features/views';
import { isScript } from './documents';
import type { FromPage, ToPage } from './panel-messages';
import { pageFor } from './panel-page';
import { toRange } from './ranges';
import type { Server } from './server';

type Choice = (data: PanelData) => number;

/** The solve that the cursor leads up to. A direct call is usually only a step on the way to one. */
function solveNear(line: number): Choice {
  return ({ solves }) => {
    const isWanted = solves.map(({ call, line: at }) => at === line || call !== 'ipopt_options');
    const next = solves.findIndex((solve, i) => isWanted[i] && solve.line >= line);
    return next >= 0 ? next : Math.max(0, isWanted.lastIndexOf(true));
  };
}

function nameFolder({ assumed: { workingDirectory } }: PanelData): string | undefined {
  return workingDirectory === null ? undefined : vscode.workspace.asRelativePath(workingDirectory, true);
}

export class Panel {
  private readonly drawn = new vscode.EventEmitter<readonly (readonly string[])[]>();
  readonly onDidDraw = this.drawn.event;
  private view: vscode.WebviewPanel | undefined;
  private script: { readonly uri: vscode.Uri; readonly column: vscode.ViewColumn | undefined } | undefined;
  private choice: Choice | undefined;
  private isReady = false;
  private withUntouched: readonly number[] = [];
  private requests = 0;

  constructor(
    private readonly server: Server,
    private readonly dist: vscode.Uri,
  ) {}

  /** From a menu `target` is the file; from a CodeLens it is its URI as text, with the index of a solve. */
  async show(target?: unknown, index?: unknown): Promise<void> {
    const active = vscode.window.activeTextEditor;
    const uri =
      typeof target === 'string'
        ? vscode.Uri.parse(target)
        : target instanceof vscode.Uri
          ? target
          : (active?.document.uri ?? this.script?.uri);
    const document = uri && (await vscode.workspace.openTextDocument(uri));
    if (!document || !isScript(document)) {
      void vscode.window.showInformationMessage('Open a MATPOWER script (a .m file) first.');
      return;
    }
    const editor = vscode.window.visibleTextEditors.find((visible) => visible.document === document);
    this.script = { uri: document.uri, column: editor?.viewColumn };
    this.choice = typeof index === 'number' ? () => index : solveNear((editor?.selection.active.line ?? 0) + 1);
    this.view ??= this.createView();
    this.view.title = `Ipopt options: ${path.basename(document.fileName)}`;
    this.view.reveal();
    await this.refresh();
  }

  async refresh(): Promise<void> {
    const { view, script } = this;
    if (!view || !script || !this.isReady) return;
    const request = ++this.requests;
    // VS Code closes a document some time after its last editor, and the server then forgets it.
    const isThere = await vscode.workspace.openTextDocument(script.uri).then(Boolean, () => false);
    const data = isThere
      ? await this.server.request('ipopt/resolve', { uri: script.uri.toString(), withUntouched: this.withUntouched })
      : null;
    if (request !== this.requests || view !== this.view) return;
    const message: ToPage = {
      data,
      folder: data ? nameFolder(data) : undefined,
      select: data ? this.choice?.(data) : undefined,
    };
    if (data) this.choice = undefined;
    await view.webview.postMessage(message);
  }

  dispose(): void {
    this.view?.dispose();
  }

  private createView(): vscode.WebviewPanel {
    const options = {
      enableScripts: true,
      enableForms: false,
      retainContextWhenHidden: true,
      localResourceRoots: [this.dist],
    };
    const view = vscode.window.createWebviewPanel('ipopt.effectiveOptions', '', vscode.ViewColumn.Beside, options);
    view.webview.onDidReceiveMessage((message: FromPage) => this.handle(message));
    view.onDidDispose(() => {
      this.view = undefined;
      this.isReady = false;
    });
    view.webview.html = pageFor(view.webview, this.dist);
    return view;
  }

  private async handle(message: FromPage): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.isReady = true;
        this.withUntouched = [];
        return this.refresh();
      case 'untouched':
        this.withUntouched = message.indexes;
        return this.refresh();
      case 'open': {
        const viewColumn = this.script?.column ?? vscode.ViewColumn.One;
        await vscode.window.showTextDocument(vscode.Uri.parse(message.uri), {
          viewColumn,
          selection: toRange(message.range),
        });
        return;
      }
      case 'copy': {
        const { index, format } = message;
        const text = await this.server.request('ipopt/export', {
          uri: this.script?.uri.toString() ?? '',
          index,
          format,
        });
        if (text === null) return;
        await vscode.env.clipboard.writeText(text);
        vscode.window.setStatusBarMessage('Copied the effective options.', 3000);
        return;
      }
      case 'drawn':
        this.drawn.fire(message.rows);
    }
  }
}
