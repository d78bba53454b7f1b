/** Opens the walkthrough's examples from a copy, which the user may edit. */
import fs from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';

export const OPEN_EXAMPLE = 'ipopt.openExample';

const EXAMPLES = new Map([
  ['slips', 'slips/ipopt.opt'],
  ['study', 'study/study.m'],
  ['run', 'run/ipopt.out'],
]);

export async function openExample(context: vscode.ExtensionContext, name: unknown): Promise<void> {
  const file = EXAMPLES.get(String(name));
  if (file === undefined) return;
  const copy = path.join(context.globalStorageUri.fsPath, 'examples');
  // What the user has changed there stays.
  await fs.cp(context.asAbsolutePath('examples'), copy, { recursive: true, force: false });
  await vscode.window.showTextDocument(vscode.Uri.file(path.join(copy, file)), { preview: false });
}
