import * as vscode from 'vscode';

/** Writes where the setting is in force already; else in the project's settings, if the file is in a project. */
export async function updateSetting<T>(
  uri: vscode.Uri,
  key: string,
  change: (current: T | undefined) => T,
): Promise<void> {
  const configuration = vscode.workspace.getConfiguration('ipopt', uri);
  const { workspaceValue, workspaceFolderValue } = configuration.inspect<T>(key) ?? {};
  const { Global, Workspace, WorkspaceFolder } = vscode.ConfigurationTarget;
  const forFolder = vscode.workspace.getWorkspaceFolder(uri) ? WorkspaceFolder : Global;
  const target = workspaceFolderValue === undefined && workspaceValue !== undefined ? Workspace : forFolder;
  await configuration.update(key, change(configuration.get<T>(key)), target);
}

export function addExtraOption(uri: string, entry: string): Promise<void> {
  return updateSetting<unknown[]>(vscode.Uri.parse(uri), 'extraOptions', (current) => [
    ...new Set([...(Array.isArray(current) ? current : []), entry]),
  ]);
}
