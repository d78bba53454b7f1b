import * as vscode from 'vscode';
import type { EditView } from '../../../server/src/features/logs/views';
import { toRange } from '../ranges';

/** Makes the edit in an editor, where it can be seen and undone. */
export async function applyEdit(
  { uri: target, isNewFile, edit }: EditView,
  viewColumn: vscode.ViewColumn,
): Promise<void> {
  const uri = vscode.Uri.parse(target);
  const hadChanges = !isNewFile && (await vscode.workspace.openTextDocument(uri)).isDirty;
  const range = toRange(edit.range);
  const change = new vscode.WorkspaceEdit();
  if (isNewFile) change.createFile(uri);
  change.replace(uri, range, edit.newText);
  if (!(await vscode.workspace.applyEdit(change))) {
    void vscode.window.showErrorMessage(`${vscode.workspace.asRelativePath(uri)} could not be changed.`);
    return;
  }
  const selection = new vscode.Range(range.start, range.start);
  const { document } = await vscode.window.showTextDocument(uri, { viewColumn, selection, preview: false });
  // Ipopt reads the disk. But saving the user's own changes is for the user to decide.
  if (!hadChanges) await document.save();
}
