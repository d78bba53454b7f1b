/** Shows the Ipopt version that the active file is checked for, and changes it. */
import * as vscode from 'vscode';
import { LOG_LANGUAGE, needsServer } from './documents';
import { toRange } from './ranges';
import type { Server } from './server';
import { updateSetting } from './settings';
import { showInStatusBar } from './status-item';

export const SELECT_VERSION = 'ipopt.selectVersion';

const PATCH_RELEASE = 'A patch release…';

export function showVersionInStatusBar(server: Server): vscode.Disposable {
  const item = { id: 'ipopt.version', name: 'Ipopt version', command: SELECT_VERSION, priority: 100 };
  return showInStatusBar(server, item, async (document) => {
    const isChecked = needsServer(document) && document.languageId !== LOG_LANGUAGE;
    const info = isChecked ? await server.request('ipopt/version', { uri: document.uri.toString() }) : null;
    const origin = info?.comment ? "this file's ipopt-version comment" : 'the setting ipopt.version';
    return info && { text: `Ipopt ${info.release}`, tooltip: `Set by ${origin}. Click to change it.` };
  });
}

async function askForVersion(release: string, choices: readonly string[]): Promise<string | undefined> {
  const items = [...choices, PATCH_RELEASE].map((label) => ({
    label,
    description: release.startsWith(`${label}.`) ? `now ${release}` : undefined,
  }));
  const picked = await vscode.window.showQuickPick(items, { title: 'Which Ipopt do you run?' });
  if (picked?.label !== PATCH_RELEASE) return picked?.label;
  const isKnown = (text: string): boolean => choices.includes(/^(\d+\.\d+)\.\d{1,3}$/.exec(text)?.[1] ?? '');
  return vscode.window.showInputBox({
    title: 'Ipopt release',
    value: release,
    validateInput: (text) =>
      isKnown(text) ? undefined : `Give three numbers, in one of the series ${choices.join(', ')}.`,
  });
}

export async function selectVersion(server: Server): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  const uri = document?.uri.toString();
  const info = uri === undefined ? null : await server.request('ipopt/version', { uri });
  if (!document || !info) {
    void vscode.window.showInformationMessage('Open an Ipopt option file, or a script that calls Ipopt, first.');
    return;
  }
  const version = await askForVersion(info.release, info.choices);
  if (version === undefined) return;
  if (!info.comment) {
    await updateSetting(document.uri, 'version', version);
    return;
  }
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, toRange(info.comment), version);
  await vscode.workspace.applyEdit(edit);
}
