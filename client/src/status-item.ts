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
  // Made when it is first shown, which for most windows is never.
  let item: vscode.StatusBarItem | undefined;
  const update = async (): Promise<void> => {
    const document = vscode.window.activeTextEditor?.document;
    const shown = document && (await describe(document).catch(() => null));
    if (document !== vscode.window.activeTextEditor?.document) return;
    if (!shown) return item?.hide();
    item ??= vscode.window.createStatusBarItem(id, vscode.StatusBarAlignment.Right, priority);
    Object.assign(item, { name, command }, shown).show();
  };
  void update();
  return vscode.Disposable.from(
    { dispose: () => item?.dispose() },
    server.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
  );
}
