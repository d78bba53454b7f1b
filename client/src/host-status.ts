/** Shows the host that the active option file is checked for, and changes it. */
import * as vscode from 'vscode';
import type { HostInfo } from '../../server/src/features/views';
import { isOptionFile } from './documents';
import { toRange } from './ranges';
import type { Server } from './server';
import { updateSetting } from './settings';
import { showInStatusBar } from './status-item';

export const SELECT_HOST = 'ipopt.selectHost';

const CHOSEN_BY: Readonly<Record<HostInfo['by'], string>> = {
  comment: "this file's ipopt-host comment",
  name: "this file's name",
  setting: 'the setting ipopt.host',
};

async function hostOf(server: Server, document: vscode.TextDocument): Promise<HostInfo | null> {
  return isOptionFile(document) ? server.request('ipopt/host', { uri: document.uri.toString() }) : null;
}

export function showHostInStatusBar(server: Server): vscode.Disposable {
  const item = { id: 'ipopt.host', name: 'Ipopt host', command: SELECT_HOST, priority: 99.9 };
  return showInStatusBar(server, item, async (document) => {
    const info = await hostOf(server, document);
    if (!info) return null;
    const origin = info.readBy ? 'Found in the scripts that read it' : `Set by ${CHOSEN_BY[info.by]}`;
    const tooltip = `The program that reads this file. ${origin}. Click to change it.`;
    return { text: `Host: ${info.readBy ?? info.title}`, tooltip };
  });
}

export async function selectHost(server: Server): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  const info = document && (await hostOf(server, document));
  if (!document || !info) {
    void vscode.window.showInformationMessage('Open an Ipopt option file first.');
    return;
  }
  const { version } = document;
  const picked = await vscode.window.showQuickPick(
    info.choices.map((choice) => ({ ...choice, label: choice.title, description: choice.id === info.id ? 'now' : '' })),
    { title: 'Which program reads this file?' },
  );
  if (!picked || picked.id === info.id) return;
  if (info.followsSetting) {
    await updateSetting(document.uri, 'host', picked.id);
  } else if (document.version === version) {
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, toRange(picked.edit.range), picked.edit.newText);
    await vscode.workspace.applyEdit(edit);
  }
}
