import * as vscode from 'vscode';

const { Global, Workspace, WorkspaceFolder } = vscode.ConfigurationTarget;

/** The project's settings, if the file is in a project: where they have the setting already, else the folder's. */
function projectTarget(uri: vscode.Uri, key: string): vscode.ConfigurationTarget {
  const { workspaceValue, workspaceFolderValue } = vscode.workspace.getConfiguration('ipopt', uri).inspect(key) ?? {};
  if (workspaceFolderValue === undefined && workspaceValue !== undefined) return Workspace;
  return vscode.workspace.getWorkspaceFolder(uri) ? WorkspaceFolder : Global;
}

export async function updateSetting(uri: vscode.Uri, key: 'version' | 'host', value: string): Promise<void> {
  await vscode.workspace.getConfiguration('ipopt', uri).update(key, value, projectTarget(uri, key));
}

/** Adds to the list that is in force. A new list in the project would hide the user's own, or have to copy it. */
export async function addExtraOption(address: string, entry: string): Promise<void> {
  const uri = vscode.Uri.parse(address);
  const key = 'extraOptions';
  const configuration = vscode.workspace.getConfiguration('ipopt', uri);
  const { globalValue, workspaceValue, workspaceFolderValue } = configuration.inspect(key) ?? {};
  const current = configuration.get(key);
  const entries: unknown[] = Array.isArray(current) ? current : [];
  const isUsers =
    (workspaceFolderValue ?? workspaceValue) === undefined && globalValue !== undefined && entries.length > 0;
  await configuration.update(key, [...new Set([...entries, entry])], isUsers ? Global : projectTarget(uri, key));
}
