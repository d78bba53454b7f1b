import * as vscode from 'vscode';
import {
  CloseAction,
  DocumentFormattingRequest,
  DocumentSymbolRequest,
  FoldingRangeRequest,
  InlayHintRequest,
  LanguageClient,
  State,
  TransportKind,
  type ErrorHandler,
  type InitializeParams,
  type Middleware,
} from 'vscode-languageclient/node';
import { COMMANDS } from '../../server/src/lsp/protocol';
import { CODE, LOGS, OPTION_FILES } from './documents';
import { traceChannelOn } from './trace';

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

class Client extends LanguageClient {
  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { commands: Object.values(COMMANDS) };
  }
}

/** `onGivingUp` is called when the server has ended and the library will not start it again. */
export function createClient(
  module: string,
  outputChannel: vscode.LogOutputChannel,
  onGivingUp: () => void,
): LanguageClient {
  const documentSelector = [...OPTION_FILES, ...CODE, ...LOGS];
  let hasRun = false;
  const errorHandler: ErrorHandler = {
    error: (...args) => usual.error(...args),
    async closed() {
      // A failed start is retried with a new client, so this one must not try as well.
      const result = hasRun ? await usual.closed() : { action: CloseAction.DoNotRestart, handled: true };
      if (result.action === CloseAction.DoNotRestart) onGivingUp();
      return result;
    },
  };
  const client = new Client(
    'ipopt',
    'Ipopt Options',
    { module, transport: TransportKind.stdio },
    {
      documentSelector,
      errorHandler,
      outputChannel,
      traceOutputChannel: traceChannelOn(outputChannel),
      middleware: { executeCommand },
    },
  );
  const usual: ErrorHandler = client.createDefaultErrorHandler();
  client.onDidChangeState(({ newState }) => (hasRun ||= newState === State.Running));
  // Offered for `.m` files too, these would compete with a MATLAB extension's formatter, outline and folding.
  const narrowed = [
    [client.getFeature(DocumentFormattingRequest.method), OPTION_FILES],
    [client.getFeature(DocumentSymbolRequest.method), [...OPTION_FILES, ...LOGS]],
    [client.getFeature(FoldingRangeRequest.method), [...OPTION_FILES, ...LOGS]],
    [client.getFeature(InlayHintRequest.method), OPTION_FILES],
  ] as const;
  for (const [feature, selector] of narrowed) {
    const initialize = feature.initialize.bind(feature);
    feature.initialize = (capabilities) => initialize(capabilities, [...selector]);
  }
  return client;
}
