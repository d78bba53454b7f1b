import * as vscode from 'vscode';
import type { Server } from './server';

interface Item {
  readonly id: string;
  readonly name: string;
  readonly command: string;
  readonly priority: number;
}

/** Null hides the item. */
type Describe = (document: vscode.TextDocument) => Promise<{ text: string; tooltip: string } | null>;

/** An item that follows the active editor. */
export function showInStatusBar(
  server: Server,
  { id, name, command, priority }: Item,
  describe: Describe,
): vscode.Disposable {
  const item = Object.assign(vscode.window.createStatusBarItem(id, vscode.StatusBarAlignment.Right, priority), {
    name,
    command,
  });
  const update = async (): Promise<void> => {
    const document = vscode.window.activeTextEditor?.document;
    const shown = document && (await describe(document).catch(() => null));
    if (document !== vscode.window.activeTextEditor?.document) return;
    if (shown) Object.assign(item, shown).show();
    else item.hide();
  };
  void update();
  return vscode.Disposable.from(item, server.onDidChange(update), vscode.window.onDidChangeActiveTextEditor(update));
}
