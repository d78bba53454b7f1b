/** Without a MATLAB extension, VS Code takes every `.m` file for Objective-C. On request we colour those that are not. */
import path from 'node:path';
import * as vscode from 'vscode';
import { isScriptForIpopt } from './documents';
import { examplesFolder } from './examples';

const LANGUAGE = 'ipopt-matlab';
const SETTING = 'ipopt.colorMatlab';
const HAS_OFFERED = 'has offered MATLAB colours';
const ACCEPT = 'Colour as MATLAB';
const SEARCH = 'Find a MATLAB Extension';

const OBJECTIVE_C = /^[ \t]*(?:#[ \t]*(?:import|include)\b|@(?:import|interface|implementation)\b|\/[/*])/m;
const MATLAB = /^[ \t]*(?:%|function\b|classdef\b|end[ \t;]*$)/m;

function isMistaken(document: vscode.TextDocument): boolean {
  if (document.languageId !== 'objective-c') return false;
  const text = document.getText();
  return !OBJECTIVE_C.test(text) && (MATLAB.test(text) || isScriptForIpopt(document));
}

async function offer({ globalState }: vscode.ExtensionContext, document: vscode.TextDocument): Promise<void> {
  if (globalState.get(HAS_OFFERED) || !isScriptForIpopt(document)) return;
  void globalState.update(HAS_OFFERED, true);
  const message = `VS Code takes ${path.basename(document.fileName)} for Objective-C, since no extension knows MATLAB.`;
  const answer = await vscode.window.showInformationMessage(message, ACCEPT, SEARCH);
  if (answer === ACCEPT)
    await vscode.workspace.getConfiguration().update(SETTING, true, vscode.ConfigurationTarget.Global);
  if (answer === SEARCH) await vscode.commands.executeCommand('workbench.extensions.search', 'MATLAB');
}

export function colourMatlab(context: vscode.ExtensionContext): vscode.Disposable {
  // Once while it is open, so that the user can set it back.
  const coloured = new WeakSet<vscode.TextDocument>();
  const consider = async (document: vscode.TextDocument): Promise<void> => {
    if (coloured.has(document) || !isMistaken(document)) return;
    const isExample = document.fileName.startsWith(examplesFolder(context));
    if (!isExample && !vscode.workspace.getConfiguration(undefined, document).get(SETTING))
      return offer(context, document);
    coloured.add(document);
    await vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
  };
  const considerAll = (): void => vscode.workspace.textDocuments.forEach((document) => void consider(document));
  considerAll();
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(consider),
    vscode.workspace.onDidSaveTextDocument(consider),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SETTING) && considerAll()),
  );
}
