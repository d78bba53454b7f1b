import * as vscode from 'vscode';
import {
  DocumentFormattingRequest,
  DocumentSymbolRequest,
  FoldingRangeRequest,
  InlayHintRequest,
  LanguageClient,
  TransportKind,
  type Middleware,
} from 'vscode-languageclient/node';
import { COMMANDS } from '../../server/src/lsp/protocol';
import { OPTION_FILES, SCRIPTS } from './documents';

/** The server rewrites the bytes on disk, so the editor saves first and then reads the file afresh. */
const executeCommand: Middleware['executeCommand'] = async (command, args, next) => {
  if (command !== COMMANDS.resave) return next(command, args) as unknown;
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(String(args[0])));
  if (document.isDirty && !(await document.save())) return undefined;
  await next(command, args);
  // Without this the editor would put the old encoding back at the next save.
  if (vscode.window.activeTextEditor?.document === document && !document.isDirty) {
    await vscode.commands.executeCommand('workbench.action.files.revert');
  }
  return undefined;
};

export function createClient(module: string): LanguageClient {
  const documentSelector = [...OPTION_FILES, ...SCRIPTS];
  const client = new LanguageClient(
    'ipopt',
    'Ipopt Options',
    { module, transport: TransportKind.ipc },
    { documentSelector, middleware: { executeCommand } },
  );
  // Offered for `.m` files too, these would compete with a MATLAB extension's formatter, outline and folding.
  const forOptionFiles = [
    client.getFeature(DocumentFormattingRequest.method),
    client.getFeature(DocumentSymbolRequest.method),
    client.getFeature(FoldingRangeRequest.method),
    client.getFeature(InlayHintRequest.method),
  ];
  for (const feature of forOptionFiles) {
    const initialize = feature.initialize.bind(feature);
    feature.initialize = (capabilities) => initialize(capabilities, OPTION_FILES);
  }
  return client;
}
