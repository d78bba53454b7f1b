/** Hosts the Effective Options panel, and keeps it up to date. */
import path from 'node:path';
import * as vscode from 'vscode';
import type { PanelData } from '../../../server/src/features/views';
import { cellOf, isOptionFile, isScript } from '../documents';
import { toRange } from '../ranges';
import type { Server } from '../server';
import { freeColumn, panelOptions, webviewPage } from '../webview-page';
import type { FromPage, ToPage } from './messages';
import { nearestSolve } from './nearest-solve';
import { OPTIONS_PAGE } from './page';

const VIEW_TYPE = 'ipopt.effectiveOptions';

type Choice = (data: PanelData) => number;

/** A notebook stands for its selected cell, or for the next one that holds code. */
async function documentOf(target: unknown): Promise<vscode.TextDocument | undefined> {
  const { activeNotebookEditor, activeTextEditor, visibleNotebookEditors } = vscode.window;
  const uri = typeof target === 'string' ? vscode.Uri.parse(target) : target;
  const isGiven = uri instanceof vscode.Uri;
  const editor = isGiven
    ? visibleNotebookEditors.find(({ notebook }) => notebook.uri.toString() === uri.toString())
    : activeNotebookEditor;
  if (!editor) return isGiven ? vscode.workspace.openTextDocument(uri) : activeTextEditor?.document;
  const cells = editor.notebook.getCells().map(({ document }) => document);
  return cells.slice(editor.selection.start).find(isScript) ?? cells.findLast(isScript);
}

function nameFolder({ assumed: { workingDirectory } }: PanelData): string | undefined {
  if (workingDirectory === null) return undefined;
  const folder = vscode.workspace.workspaceFolders?.find(({ uri }) => uri.fsPath === workingDirectory);
  return folder?.name ?? vscode.workspace.asRelativePath(workingDirectory, true);
}

/** Where `uri` is once a file, or a folder above it, has been renamed. */
function afterRename(uri: vscode.Uri, { files }: vscode.FileRenameEvent): vscode.Uri | undefined {
  const moved = files.find(({ oldUri }) => `${uri.toString()}/`.startsWith(`${oldUri.toString()}/`));
  return moved?.newUri.with({ path: moved.newUri.path + uri.path.slice(moved.oldUri.path.length) });
}

/** A place in a closed notebook comes with the notebook's URI, which would open as JSON. `cell` counts from 1. */
async function documentAt(text: string, cell: number | undefined): Promise<vscode.Uri> {
  const uri = vscode.Uri.parse(text);
  if (cell === undefined || uri.scheme !== 'file') return uri;
  return (await vscode.workspace.openNotebookDocument(uri)).cellAt(cell - 1).document.uri;
}

export class Panel implements vscode.WebviewPanelSerializer {
  private readonly drawn = new vscode.EventEmitter<readonly (readonly string[])[]>();
  readonly onDidDraw = this.drawn.event;
  private readonly listeners: vscode.Disposable;
  private view: vscode.WebviewPanel | undefined;
  /** The script or option file. The server reads it from the disk if it is closed, so the panel never opens it. */
  private uri: vscode.Uri | undefined;
  private column: vscode.ViewColumn | undefined;
  private choice: Choice | undefined;
  private isReady = false;
  private withUntouched: readonly number[] = [];
  private requests = 0;

  constructor(
    private readonly server: Server,
    private readonly dist: vscode.Uri,
  ) {
    this.listeners = vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, this),
      vscode.workspace.onDidRenameFiles((event) => this.turnTo(this.uri && afterRename(this.uri, event))),
      vscode.workspace.onDidSaveTextDocument((saved) => this.followSaveAs(saved)),
    );
  }

  /** From a menu `target` is the file; from a CodeLens it is its URI as text, with the index of a solve. */
  async show(target?: unknown, index?: unknown): Promise<void> {
    const document = await documentOf(target);
    if (!document && this.view) {
      this.view.reveal();
      return;
    }
    if (!document || !(isScript(document) || isOptionFile(document))) {
      void vscode.window.showInformationMessage('Open an Ipopt option file, or a script that calls Ipopt, first.');
      return;
    }
    const editor = vscode.window.visibleTextEditors.find((visible) => visible.document === document);
    this.column = editor?.viewColumn;
    if (this.view) this.view.reveal();
    else this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, '', freeColumn(), panelOptions(this.dist)));
    const cell = cellOf(document);
    const cursor = { cell: cell && cell.index + 1, line: (editor?.selection.active.line ?? 0) + 1 };
    // A cell's URI is void once the cell is deleted or the notebook closed.
    const { uri } = cell?.notebook.uri.path.endsWith('.ipynb') ? cell.notebook : document;
    await this.turnTo(uri, ({ solves }) => (typeof index === 'number' ? index : nearestSolve(solves, cursor)));
  }

  /** After a reload, when the panel's tab is first shown. `state` is the page's own. */
  async deserializeWebviewPanel(view: vscode.WebviewPanel, state: { uri?: unknown } | undefined): Promise<void> {
    if (this.view || typeof state?.uri !== 'string') {
      view.dispose();
      return;
    }
    // An update moves the extension's folder.
    view.webview.options = panelOptions(this.dist);
    this.adopt(view);
    await this.turnTo(vscode.Uri.parse(state.uri));
  }

  async refresh(): Promise<void> {
    const { view, uri } = this;
    if (!view || !uri || !this.isReady) return;
    const request = ++this.requests;
    const data = await this.server.request('ipopt/resolve', { uri: uri.toString(), withUntouched: this.withUntouched });
    if (request !== this.requests || view !== this.view) return;
    const message: ToPage = {
      uri: uri.toString(),
      data,
      folder: data ? nameFolder(data) : undefined,
      select: data ? this.choice?.(data) : undefined,
    };
    if (data) this.choice = undefined;
    await view.webview.postMessage(message);
  }

  dispose(): void {
    // The view is left to VS Code, which keeps it for after a reload.
    this.listeners.dispose();
  }

  private async turnTo(uri: vscode.Uri | undefined, choice = this.choice): Promise<void> {
    if (!uri || !this.view) return;
    this.uri = uri;
    this.choice = choice;
    this.view.title = `Ipopt options: ${path.posix.basename(uri.path)}`;
    await this.refresh();
  }

  /** No event links an untitled document to the file that it becomes. Their text does. */
  private async followSaveAs(saved: vscode.TextDocument): Promise<void> {
    const untitled = vscode.workspace.textDocuments.find(
      ({ isUntitled, uri }) => isUntitled && uri.toString() === this.uri?.toString(),
    );
    if (untitled?.getText().trim() === saved.getText().trim()) await this.turnTo(saved.uri);
  }

  private adopt(view: vscode.WebviewPanel): void {
    this.view = view;
    view.webview.onDidReceiveMessage((message: FromPage) => this.handle(message));
    view.onDidChangeViewState(() => view.visible && this.refresh());
    view.onDidDispose(() => {
      this.view = this.uri = undefined;
      this.isReady = false;
    });
    const page = { name: 'panel', title: 'Ipopt options', body: OPTIONS_PAGE };
    view.webview.html = webviewPage(view.webview, this.dist, page);
  }

  private async handle(message: FromPage): Promise<void> {
    switch (message.type) {
      case 'ready':
      case 'untouched':
        this.isReady = true;
        this.withUntouched = message.untouched;
        return this.refresh();
      case 'resolve':
        return this.turnTo(vscode.Uri.parse(message.uri), () => message.index);
      case 'open':
        await vscode.window.showTextDocument(await documentAt(message.uri, message.cell), {
          viewColumn:
            this.column ??
            (this.view?.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One),
          selection: toRange(message.range),
        });
        return;
      case 'copy': {
        const { index, format } = message;
        const text = await this.server.request('ipopt/export', { uri: this.uri?.toString() ?? '', index, format });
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
