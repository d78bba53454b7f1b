/** Gives our languages to files that prove to be ours by their content, unless another extension has claimed them. */
import path from 'node:path';
import * as vscode from 'vscode';
import { looksLikeLog, mayHoldOutput } from '../../server/src/logs/recognise';
import { LOG_LANGUAGE } from './documents';

const UNCLAIMED = ['plaintext', 'log'];
const HEAD = new vscode.Range(0, 0, 200, 0);

function isLog(document: vscode.TextDocument): boolean {
  return mayHoldOutput(path.basename(document.fileName)) && looksLikeLog(document.getText(HEAD));
}

async function languageOf(document: vscode.TextDocument): Promise<string | undefined> {
  const { fileName } = document;
  if (!/\.opt$/i.test(fileName)) return isLog(document) ? LOG_LANGUAGE : undefined;
  const { isIpopts } = await import('./recognise.js');
  return isIpopts(fileName, document.getText()) ? 'ipopt' : undefined;
}

export function claimUnnamedFiles(): vscode.Disposable {
  // Once while it is open, so that the user can set it back to plain text.
  const claimed = new WeakSet<vscode.TextDocument>();
  const consider = async (document: vscode.TextDocument): Promise<void> => {
    const isFree = (): boolean => UNCLAIMED.includes(document.languageId) && !claimed.has(document);
    const language = document.uri.scheme === 'file' && isFree() ? await languageOf(document) : undefined;
    if (!language || !isFree()) return;
    claimed.add(document);
    await vscode.languages.setTextDocumentLanguage(document, language);
  };
  for (const document of vscode.workspace.textDocuments) void consider(document);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(consider),
    vscode.workspace.onDidSaveTextDocument(consider),
    // An output_file is empty when the solve begins.
    vscode.workspace.onDidChangeTextDocument(({ document }) => !document.isDirty && consider(document)),
  );
}
