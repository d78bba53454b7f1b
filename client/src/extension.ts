import * as vscode from 'vscode';
import { COMMANDS } from '../../server/src/lsp/protocol';
import { browseOptions } from './browse-options';
import { needsServer, onTypingPause } from './documents';
import { OPEN_EXAMPLE, openExample } from './examples';
import { SELECT_HOST, selectHost, showHostInStatusBar } from './host-status';
import { LogPanel } from './logs/panel';
import { colourMatlab } from './matlab-colours';
import { offerResolveInScripts } from './options/menus';
import { Panel } from './options/panel';
import { Server } from './server';
import { addExtraOption } from './settings';
import { claimUnnamedFiles } from './unnamed-files';
import { SELECT_VERSION, selectVersion, showVersionInStatusBar } from './version-status';

/** Lets the editor suite see what no VS Code API shows. */
interface Observations {
  readonly isServerStarted: () => boolean;
  readonly onDidDrawPanel: Panel['onDidDraw'];
  readonly logPanel: Pick<LogPanel, 'onDidDraw' | 'apply'>;
}

let running: Server | undefined;

function startWhenNeeded(server: Server): vscode.Disposable {
  const consider = (document: vscode.TextDocument): void => {
    // The library tells the user of a failure.
    if (!server.isStarted && needsServer(document)) server.start().catch(() => undefined);
  };
  vscode.workspace.textDocuments.forEach(consider);
  return vscode.Disposable.from(vscode.workspace.onDidOpenTextDocument(consider), onTypingPause(consider));
}

export function activate(context: vscode.ExtensionContext): Observations {
  const dist = vscode.Uri.joinPath(context.extensionUri, 'dist');
  const server = (running = new Server(context.asAbsolutePath('dist/server.js')));
  const panel = new Panel(server, dist);
  const logPanel = new LogPanel(server, dist, context.workspaceState);
  context.subscriptions.push(
    logPanel.register(),
    panel,
    server.onDidChange(() => panel.refresh()),
    startWhenNeeded(server),
    claimUnnamedFiles(),
    colourMatlab(context),
    offerResolveInScripts(),
    showVersionInStatusBar(server),
    showHostInStatusBar(server),
    vscode.commands.registerCommand(COMMANDS.resolve, (target?: unknown, index?: unknown) => panel.show(target, index)),
    vscode.commands.registerCommand(COMMANDS.addExtraOption, addExtraOption),
    vscode.commands.registerCommand('ipopt.browseOptions', () => browseOptions(server)),
    vscode.commands.registerCommand(OPEN_EXAMPLE, (name?: unknown) => openExample(context, name)),
    vscode.commands.registerCommand(SELECT_VERSION, () => selectVersion(server)),
    vscode.commands.registerCommand(SELECT_HOST, () => selectHost(server)),
  );
  return { isServerStarted: () => server.isStarted, onDidDrawPanel: panel.onDidDraw, logPanel };
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
