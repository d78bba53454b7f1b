import * as vscode from 'vscode';
import { isNumberedUserFunction, mentionsOptions } from '../../server/src/languages/matlab/mentions';
import { mentionsIpopt } from '../../server/src/languages/python/mentions';

const TYPING_PAUSE_MS = 300;

// Other schemes, such as the old side of a diff, would only repeat a file's problems.
const SCHEMES = ['file', 'untitled'];

export const OPTION_FILES = SCHEMES.map((scheme) => ({ scheme, language: 'ipopt' }));

export const LOG_LANGUAGE = 'ipopt-log';
export const LOGS = SCHEMES.map((scheme) => ({ scheme, language: LOG_LANGUAGE }));

/** Without a MATLAB extension VS Code takes `.m` for Objective-C. */
const MATLAB = [
  { scheme: 'file', pattern: '**/*.m' },
  ...SCHEMES.flatMap((scheme) => ['matlab', 'octave'].map((language) => ({ scheme, language }))),
  { scheme: 'untitled', language: 'objective-c' },
];

const PYTHON = [...SCHEMES, 'vscode-notebook-cell'].map((scheme) => ({ scheme, language: 'python' }));

export const SCRIPTS = [...MATLAB, ...PYTHON];

export function isOptionFile(document: vscode.TextDocument): boolean {
  return vscode.languages.match(OPTION_FILES, document) > 0;
}

export function isScript(document: vscode.TextDocument): boolean {
  return vscode.languages.match(SCRIPTS, document) > 0;
}

export function isPythonForIpopt(document: vscode.TextDocument): boolean {
  return vscode.languages.match(PYTHON, document) > 0 && mentionsIpopt(document.getText());
}

export function cellOf(document: vscode.TextDocument): vscode.NotebookCell | undefined {
  return vscode.workspace.notebookDocuments
    .flatMap((notebook) => notebook.getCells())
    .find((cell) => cell.document === document);
}

/** Tells of each document that has changed, once the typing pauses. */
export function onTypingPause(listener: (document: vscode.TextDocument) => void): vscode.Disposable {
  const changed = new Set<vscode.TextDocument>();
  let pause: NodeJS.Timeout | undefined;
  return vscode.workspace.onDidChangeTextDocument(({ document }) => {
    changed.add(document);
    clearTimeout(pause);
    pause = setTimeout(() => {
      changed.forEach((one) => listener(one));
      changed.clear();
    }, TYPING_PAUSE_MS);
  });
}

export function needsServer(document: vscode.TextDocument): boolean {
  return (
    isOptionFile(document) ||
    vscode.languages.match(LOGS, document) > 0 ||
    isPythonForIpopt(document) ||
    (vscode.languages.match(MATLAB, document) > 0 &&
      (isNumberedUserFunction(document.fileName) || mentionsOptions(document.getText())))
  );
}
