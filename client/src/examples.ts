/** Opens the walkthrough's examples from a copy, which the user may edit. */
import fs from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';

export const OPEN_EXAMPLE = 'ipopt.openExample';

const EXAMPLES = new Map([
  ['slips', 'slips/ipopt.opt'],
  ['study', 'study/study.m'],
  ['run', 'rescue/ipopt.out'],
]);

export function examplesFolder({ globalStorageUri }: vscode.ExtensionContext): string {
  return path.join(globalStorageUri.fsPath, 'examples');
}

export async function openExample(context: vscode.ExtensionContext, name: unknown): Promise<void> {
  const file = EXAMPLES.get(String(name));
  if (file === undefined) return;
  const copy = examplesFolder(context);
  // What the user has changed there stays.
  await fs.cp(context.asAbsolutePath('examples'), copy, { recursive: true, force: false });
  await vscode.window.showTextDocument(vscode.Uri.file(path.join(copy, file)), { preview: false });
  // This ticks off the step. A walkthrough sees neither an editor's language nor a click on a lens.
  await vscode.commands.executeCommand('setContext', 'ipopt.example', name);
}
