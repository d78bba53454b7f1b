/** The places that a log can come from. */
import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import type { LogPart } from '../../../server/src/features/logs/views';
import { looksLikeLog } from '../../../server/src/logs/recognise';
import { LOG_LANGUAGE } from '../documents';

export interface LogSource {
  readonly title: string;
  /** Says where the option file and the scripts are. */
  readonly uri?: vscode.Uri;
  /** Undefined when the server can read the file itself. */
  readonly parts: () => readonly LogPart[] | undefined;
  /** The document that shows a part, and the line at which the part starts there. */
  readonly open: (part: number) => Promise<{ uri: vscode.Uri; firstLine: number }>;
  readonly watch?: (onChange: () => void) => vscode.Disposable;
}

const POLL_MS = 1000;
const TEXT_OUTPUT = /^(?:application\/vnd\.code\.notebook\.std(?:out|err)|text\/plain)$/;

const isSame = (a: vscode.Uri, b: vscode.Uri): boolean => a.toString() === b.toString();

function fileSource(uri: vscode.Uri): LogSource {
  return {
    title: path.basename(uri.path),
    uri,
    parts() {
      const document = vscode.workspace.textDocuments.find((open) => isSame(open.uri, uri));
      return document && (document.isDirty || uri.scheme !== 'file') ? [{ text: document.getText() }] : undefined;
    },
    open: () => Promise.resolve({ uri, firstLine: 0 }),
    watch(onChange) {
      // Polling also sees a log that another machine writes to a shared disk.
      if (uri.scheme === 'file') fs.watchFile(uri.fsPath, { interval: POLL_MS }, onChange);
      return vscode.Disposable.from(
        vscode.workspace.onDidChangeTextDocument(({ document }) => isSame(document.uri, uri) && onChange()),
        { dispose: () => fs.unwatchFile(uri.fsPath, onChange) },
      );
    },
  };
}

function selectionSource({ document, selection }: vscode.TextEditor): LogSource {
  const text = document.getText(selection);
  return {
    title: `the selection in ${path.basename(document.uri.path)}`,
    uri: document.uri,
    parts: () => [{ text }],
    open: () => Promise.resolve({ uri: document.uri, firstLine: selection.start.line }),
  };
}

/** Text that no editor shows is copied into one when the user asks for a row. */
function openingCopies(parts: () => readonly LogPart[]): LogSource['open'] {
  let document: vscode.TextDocument | undefined;
  let copied = '';
  return async (part) => {
    const content = parts()[part]?.text ?? '';
    if (!document || document.isClosed || content !== copied)
      document = await vscode.workspace.openTextDocument({ language: LOG_LANGUAGE, content });
    copied = content;
    return { uri: document.uri, firstLine: 0 };
  };
}

function notebookSource(notebook: vscode.NotebookDocument): LogSource {
  const parts = (): LogPart[] =>
    notebook.getCells().map(({ outputs, index }) => ({
      cell: index + 1,
      text: outputs
        .flatMap(({ items }) => items.filter(({ mime }) => TEXT_OUTPUT.test(mime)))
        .map(({ data }) => new TextDecoder().decode(data))
        .join(''),
    }));
  return {
    title: `the output of ${path.basename(notebook.uri.path)}`,
    uri: notebook.uri,
    parts,
    open: openingCopies(parts),
    watch: (onChange) =>
      vscode.workspace.onDidChangeNotebookDocument((event) => event.notebook === notebook && onChange()),
  };
}

export async function clipboardSource(): Promise<LogSource> {
  const text = await vscode.env.clipboard.readText();
  const parts = (): LogPart[] => [{ text }];
  return { title: 'the clipboard', parts, open: openingCopies(parts) };
}

/** A file that is large, or holds NULs, has a tab but no editor. With the focus on a panel, the editor beside it counts. */
function activeUri(): vscode.Uri | undefined {
  const { activeNotebookEditor, activeTextEditor, tabGroups, visibleTextEditors } = vscode.window;
  const tab = tabGroups.activeTabGroup.activeTab?.input;
  return (
    activeNotebookEditor?.notebook.uri ??
    activeTextEditor?.document.uri ??
    (tab instanceof vscode.TabInputText || tab instanceof vscode.TabInputCustom
      ? tab.uri
      : visibleTextEditors[0]?.document.uri)
  );
}

export async function sourceAt(uri: vscode.Uri): Promise<LogSource> {
  const notebook = vscode.workspace.notebookDocuments.find((open) => isSame(open.uri, uri));
  if (!notebook && !uri.path.endsWith('.ipynb')) return fileSource(uri);
  return notebookSource(notebook ?? (await vscode.workspace.openNotebookDocument(uri)));
}

/** From a menu `target` is the file; from a link it is its URI as text. */
export async function sourceFor(target: unknown): Promise<LogSource> {
  if (typeof target === 'string') return fileSource(vscode.Uri.parse(target));
  const editor = vscode.window.activeTextEditor;
  const uri = target instanceof vscode.Uri ? target : activeUri();
  if (!uri) return clipboardSource();
  if (!editor || !isSame(editor.document.uri, uri)) return sourceAt(uri);
  if (!editor.selection.isSingleLine) return selectionSource(editor);
  if (target || editor.document.languageId === LOG_LANGUAGE || looksLikeLog(editor.document.getText()))
    return fileSource(uri);
  const clipboard = await clipboardSource();
  return looksLikeLog(clipboard.parts()?.[0]?.text ?? '') ? clipboard : fileSource(uri);
}
