import {
  CodeActionKind,
  NotebookDocuments,
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { name, version } from '../../../package.json';
import { supportOf, type ClientSupport } from './client-support';
import { FIX_ALL, serveCodeActions } from './code-actions';
import { serveCompletion } from './completion';
import { Configuration } from './configuration';
import { Documents } from './documents';
import { serveLanguageFeatures } from './language-features';
import { serveOwnRequests } from './own-requests';
import { pathOf } from './paths';
import { COMMANDS } from './protocol';
import { Updates } from './updates';

function capabilitiesFor(support: ClientSupport): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { resolveProvider: true, triggerCharacters: ['.', "'", '"', ' '] },
    // Cells of every kind, since they all count in a cell's number.
    notebookDocumentSync: { notebookSelector: [{ notebook: 'jupyter-notebook' }] },
    hoverProvider: true,
    definitionProvider: true,
    codeLensProvider: support.commands.has(COMMANDS.resolve) ? {} : undefined,
    codeActionProvider: support.codeActionLiterals ? { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] } : true,
    executeCommandProvider: { commands: [COMMANDS.resave, COMMANDS.applyEdit] },
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    documentFormattingProvider: true,
    inlayHintProvider: true,
    diagnosticProvider: support.pullsDiagnostics
      ? { interFileDependencies: true, workspaceDiagnostics: false }
      : undefined,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

function foldersOf(params: InitializeParams): string[] {
  // A client without workspace folders has only the older field.
  const { rootUri } = params as { rootUri?: string | null };
  return (params.workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : [])).map(pathOf);
}

export function serve(connection: Connection): void {
  const open = new TextDocuments(TextDocument);
  const notebooks = new NotebookDocuments(open);
  open.listen(connection);
  notebooks.listen(connection);
  connection.onInitialize((params) => {
    const support = supportOf(params.capabilities);
    const configuration = new Configuration(connection, support, params.initializationOptions);
    const documents = new Documents(open, notebooks, configuration);
    documents.folders = foldersOf(params);
    const session = { connection, support, configuration, documents };
    const updates = new Updates(session);
    updates.listen();
    serveCompletion(session);
    serveCodeActions(session, updates);
    serveLanguageFeatures(session);
    serveOwnRequests(session);
    connection.onInitialized(() => updates.register());
    return { capabilities: capabilitiesFor(support), serverInfo: { name, version } };
  });
  connection.listen();
}
