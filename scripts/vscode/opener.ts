/** No flag or address makes VS Code open files side by side, so a throwaway extension does. */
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

/** `columns` lists the tabs of each editor group, from the workspace folder. Returns `folder`. */
export function writeOpener(folder: string, columns: readonly (readonly string[])[]): string {
  const main = `const { commands, Uri, window, workspace } = require('vscode');
exports.activate = async ({ workspaceState }) => {
  if (workspaceState.get('hasOpened')) return;
  await workspaceState.update('hasOpened', true);
  await commands.executeCommand('workbench.action.closeAllEditors');
  for (const [i, files] of ${JSON.stringify(columns)}.entries())
    for (const file of files)
      await window.showTextDocument(Uri.joinPath(workspace.workspaceFolders[0].uri, file), { viewColumn: i + 1, preview: false });
};
`;
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(MANIFEST));
  fs.writeFileSync(path.join(folder, 'main.js'), main);
  return folder;
}
