/** Gives the language to a `*.opt` that proves to be Ipopt's, unless another extension has claimed it. */
import * as vscode from 'vscode';

export function claimOptionFiles(): vscode.Disposable {
  // Each file is claimed once, so that the user can set it back to plain text.
  const claimed = new Set<string>();
  const consider = async (document: vscode.TextDocument): Promise<void> => {
    const { uri, fileName } = document;
    const isFree = (): boolean => document.languageId === 'plaintext' && !claimed.has(fileName);
    if (uri.scheme !== 'file' || !/\.opt$/i.test(fileName) || !isFree()) return;
    // Loaded late, so that other plain text does not pay for the catalog.
    const { isIpopts } = await import('../../server/src/lsp/recognise');
    if (!isFree() || !isIpopts(fileName, document.getText())) return;
    claimed.add(fileName);
    await vscode.languages.setTextDocumentLanguage(document, 'ipopt');
  };
  for (const document of vscode.workspace.textDocuments) void consider(document);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(consider),
    vscode.workspace.onDidSaveTextDocument(consider),
  );
}
