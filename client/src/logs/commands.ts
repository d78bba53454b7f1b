import * as vscode from 'vscode';
import { COMMANDS } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';
import type { LogPanel } from './panel';
import { clipboardSource, sourceFor } from './sources';

export function registerLogCommands(server: Server, panel: LogPanel): vscode.Disposable {
  return vscode.Disposable.from(
    panel,
    server.onDidChange(() => panel.follow()),
    vscode.commands.registerCommand(COMMANDS.explain, async (target?: unknown, line?: unknown) =>
      panel.show(await sourceFor(target), typeof line === 'number' ? line : undefined),
    ),
    vscode.commands.registerCommand('ipopt.explainClipboard', async () => panel.show(await clipboardSource())),
  );
}
