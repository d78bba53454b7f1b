/** Tells the menus in package.json which scripts and notebooks concern Ipopt. Most do not. */
import * as vscode from 'vscode';
import { cellOf, isScriptForIpopt, onTypingPause } from '../documents';

const CONTEXT_KEY = 'ipopt.scripts';

export function offerResolveInScripts(): vscode.Disposable {
  const documents = new Set<vscode.TextDocument>();
  const consider = (document: vscode.TextDocument): void => {
    const isWanted = !document.isClosed && isScriptForIpopt(document);
    if (isWanted) documents.add(document);
    else if (!documents.delete(document)) return;
    const uris = [...documents].flatMap((one) => {
      const notebook = cellOf(one)?.notebook;
      return notebook ? [notebook.uri, ...notebook.getCells().map((cell) => cell.document.uri)] : one.uri;
    });
    void vscode.commands.executeCommand('setContext', CONTEXT_KEY, [...new Set(uris)]);
  };
  vscode.workspace.textDocuments.forEach(consider);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(consider),
    // The documents of the cells are opened before their notebook.
    vscode.workspace.onDidOpenNotebookDocument(() => [...documents].slice(-1).forEach(consider)),
    vscode.workspace.onDidCloseTextDocument(consider),
    onTypingPause(consider),
  );
}
