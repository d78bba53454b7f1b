/** No address makes VS Code open several files, so a throwaway extension does. */
import fs from 'node:fs';
import path from 'node:path';

const MANIFEST = {
  name: 'opener',
  publisher: 'ipopt-options',
  version: '0.0.0',
  engines: { vscode: '^1.91.0' },
  main: 'main.js',
  activationEvents: ['onStartupFinished'],
  capabilities: { untrustedWorkspaces: { supported: true } },
};

/** `files` start from the workspace folder, and the last is shown. Returns `folder`. */
export function writeOpener(folder: string, files: readonly string[]): string {
  const main = `const { commands, Uri, window, workspace } = require('vscode');
exports.activate = async ({ workspaceState }) => {
  if (workspaceState.get('hasOpened')) return;
  await workspaceState.update('hasOpened', true);
  await commands.executeCommand('workbench.action.closeAllEditors');
  for (const file of ${JSON.stringify(files)})
    await window.showTextDocument(Uri.joinPath(workspace.workspaceFolders[0].uri, file), { preview: false });
};
`;
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(MANIFEST));
  fs.writeFileSync(path.join(folder, 'main.js'), main);
  return folder;
}
