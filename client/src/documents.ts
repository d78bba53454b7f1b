import * as vscode from 'vscode';
import { isEvaluated, isRelated, LANGUAGE_IDS, LANGUAGES, type LanguageId } from '../../server/src/model/languages';

const TYPING_PAUSE_MS = 300;

// Other schemes, such as the old side of a diff, would only repeat a file's problems.
const SCHEMES = ['file', 'untitled'];

export const OPTION_FILES = SCHEMES.map((scheme) => ({ scheme, language: 'ipopt' }));

export const LOG_LANGUAGE = 'ipopt-log';
export const LOGS = SCHEMES.map((scheme) => ({ scheme, language: LOG_LANGUAGE }));

type Filter = { readonly scheme: string } & ({ readonly language: string } | { readonly pattern: string });

function filtersFor(id: LanguageId): Filter[] {
  const { editorIds, mistakenFor, endings } = LANGUAGES[id];
  // A notebook reaches the server as cells, never as its JSON.
  const plain = endings.filter((ending) => ending !== 'ipynb');
  const schemes = endings.includes('ipynb') ? [...SCHEMES, 'vscode-notebook-cell'] : SCHEMES;
  return [
    ...schemes.flatMap((scheme) => editorIds.map((language) => ({ scheme, language }))),
    { scheme: 'file', pattern: `**/*.{${plain.flatMap((ending) => [ending, ending.toUpperCase()]).join()}}` },
    ...(mistakenFor ? [{ scheme: 'untitled', language: mistakenFor }] : []),
  ];
}

export const CODE = LANGUAGE_IDS.flatMap(filtersFor);
const SCRIPTS = LANGUAGE_IDS.filter(isEvaluated).flatMap(filtersFor);

function isRelatedCode(document: vscode.TextDocument): boolean {
  const { fileName, languageId } = document;
  return (
    vscode.languages.match(CODE, document) > 0 && isRelated({ path: fileName, text: document.getText() }, languageId)
  );
}

export function isOptionFile(document: vscode.TextDocument): boolean {
  return vscode.languages.match(OPTION_FILES, document) > 0;
}

export function isScript(document: vscode.TextDocument): boolean {
  return vscode.languages.match(SCRIPTS, document) > 0;
}

export function isScriptForIpopt(document: vscode.TextDocument): boolean {
  return isScript(document) && isRelatedCode(document);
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
  return isOptionFile(document) || vscode.languages.match(LOGS, document) > 0 || isRelatedCode(document);
}
