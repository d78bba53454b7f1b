import * as vscode from 'vscode';
import type { EditView } from '../../../server/src/features/logs/views';
import { toRange } from '../ranges';

function open({ uri, cell }: EditView): Thenable<vscode.TextDocument | vscode.NotebookDocument> {
  const file = vscode.Uri.parse(uri);
  return cell ? vscode.workspace.openNotebookDocument(file) : vscode.workspace.openTextDocument(file);
}

/** Makes all of the edits or none, in an editor, where they can be seen and undone. */
export async function applyEdits(edits: readonly EditView[], viewColumn: vscode.ViewColumn): Promise<boolean> {
  const change = new vscode.WorkspaceEdit();
  // Ipopt reads the disk. But saving the user's own changes is for the user to decide.
  const unsaved = new Set<string>();
  for (const edit of edits) {
    const document = edit.isNewFile ? undefined : await open(edit);
    let uri = vscode.Uri.parse(edit.uri);
    if (!document) change.createFile(uri, { ignoreIfExists: true });
    else if ('cellAt' in document) uri = document.cellAt((edit.cell ?? 1) - 1).document.uri;
    if (document?.isDirty) unsaved.add(edit.uri);
    change.replace(uri, toRange(edit.range), edit.newText);
  }
  if (!(await vscode.workspace.applyEdit(change))) {
    void vscode.window.showErrorMessage('The advice could not be applied: a file could not be changed.');
    return false;
  }
  for (const edit of new Map(edits.map((one) => [one.uri, one])).values()) {
    const document = await open(edit);
    const { start } = toRange(edit.range);
    const cell = edit.cell ?? 1;
    if ('cellAt' in document)
      await vscode.window.showNotebookDocument(document, {
        viewColumn,
        selections: [new vscode.NotebookRange(cell - 1, cell)],
      });
    else
      await vscode.window.showTextDocument(document, {
        viewColumn,
        selection: new vscode.Range(start, start),
        preview: false,
      });
    if (!unsaved.has(edit.uri)) await document.save();
  }
  return true;
}
