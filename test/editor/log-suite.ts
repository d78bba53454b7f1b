/** The part of the editor suite that explains logs. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';

const { executeCommand } = vscode.commands;

export function logTests({ open, eventually, extension, pathOf }) {
  const example = () => fs.readFileSync(pathOf('run/ipopt.out'), 'utf8');

  /** Does something, and waits until the panel has drawn that verdict over that many rows. */
  async function expectDrawn(action, verdict, rows) {
    let drawn;
    const listener = extension().exports.logPanel.onDidDraw((latest) => (drawn = latest));
    await action();
    await eventually(() => assert.deepEqual([verdict.test(drawn.summary), drawn.points], [true, rows], drawn.summary));
    listener.dispose();
  }
  const explain = () => executeCommand('ipopt.explainLog');

  return {
    async 'a log is plotted, and its advice is applied and undone'() {
      await open('run/ipopt.out');
      await expectDrawn(explain, /Only dual_inf_tol was missed/, 15);
      const options = () => fs.readFileSync(pathOf('run/ipopt.opt'), 'utf8');
      const before = options();
      await extension().exports.logPanel.apply({ list: 'advice', index: 0 });
      assert.equal(options(), before.replace('1e-12', '1e-10'));
      const document = await open('run/ipopt.opt');
      await executeCommand('undo');
      await eventually(() => assert.equal(document.getText(), before));
      await document.save();
    },

    async 'a log under another name is recognised, and followed as it grows'() {
      const cut = example().indexOf('   5r');
      const { uri } = await open('results.txt', example().slice(0, cut));
      await eventually(() => assert.equal(vscode.window.activeTextEditor.document.languageId, 'ipopt-log'));
      await expectDrawn(explain, /no result/, 5);
      await expectDrawn(() => fs.appendFileSync(uri.fsPath, example().slice(cut)), /too small/, 15);
    },

    async "a cure is applied to a notebook's cell as it is in the editor, and taken back there"() {
      const code = "import casadi\ncasadi.nlpsol('s', 'ipopt', nlp, {'ipopt.nlp_scaling_max_gradient': 5e2})(x0=0)";
      const outputs = [
        { output_type: 'stream', name: 'stdout', text: fs.readFileSync(pathOf('rescue/ipopt.out'), 'utf8') },
      ];
      const cells = [{ cell_type: 'code', source: code, metadata: {}, execution_count: 1, outputs }];
      const metadata = { language_info: { name: 'python' } };
      fs.mkdirSync(pathOf('cure'));
      fs.writeFileSync(pathOf('cure/a.ipynb'), JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 2 }));
      const notebook = await vscode.workspace.openNotebookDocument(vscode.Uri.file(pathOf('cure/a.ipynb')));
      await vscode.window.showNotebookDocument(notebook, { viewColumn: vscode.ViewColumn.One });
      const { document } = notebook.cellAt(0);
      const unsaved = new vscode.WorkspaceEdit();
      unsaved.insert(document.uri, new vscode.Position(0, 0), '# Not saved\n');
      await vscode.workspace.applyEdit(unsaved);
      await expectDrawn(explain, /locally infeasible/, 18);
      await extension().exports.logPanel.apply({ list: 'advice', index: 1 });
      assert.equal(document.getText(), `# Not saved\n${code.replace('5e2', '1.0')}`);
      await extension().exports.logPanel.apply({ list: 'advice', index: 2 });
      assert.equal(document.getText(), `# Not saved\n${code}`);
      assert.equal(fs.readFileSync(pathOf('cure/ipopt.opt'), 'utf8'), 'start_with_resto yes\n');
      await notebook.save();
      await executeCommand('workbench.action.closeAllEditors');
    },

    async 'a selection, the clipboard and a notebook are explained'() {
      await open('run/ipopt.out');
      vscode.window.activeTextEditor.selection = new vscode.Selection(26, 0, 30, 0);
      await expectDrawn(explain, /no result/, 3);
      await vscode.env.clipboard.writeText('Number of Iterations....: 4\nEXIT: Restoration Failed!\n');
      await open('unrelated.txt', 'No log.\n');
      await expectDrawn(explain, /Restoration failed/, 0);
      const outputs = [{ output_type: 'stream', name: 'stdout', text: example() }];
      const cells = [{ cell_type: 'code', source: 'solve()', metadata: {}, execution_count: 1, outputs }];
      fs.writeFileSync(pathOf('run.ipynb'), JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 2 }));
      const notebook = await vscode.workspace.openNotebookDocument(vscode.Uri.file(pathOf('run.ipynb')));
      await vscode.window.showNotebookDocument(notebook, { viewColumn: vscode.ViewColumn.One });
      await expectDrawn(explain, /too small/, 15);
      await executeCommand('workbench.action.closeAllEditors');
    },
  };
}
