/** The part of the editor suite for Python scripts and notebooks. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';

const { executeCommand } = vscode.commands;
const SOLVER = "import pyomo.environ as pyo\nsolver = pyo.SolverFactory('ipopt')\n";

export const pythonTests = ({ open, eventually, pathOf, applyFix, codesOf }) => {
  const offered = (document, position, label) =>
    eventually(async () => {
      const { items } = await executeCommand('vscode.executeCompletionItemProvider', document.uri, position);
      return items.find((item) => (item.label.label ?? item.label) === label) ?? assert.fail(`no ${label}`);
    });
  return {
    async 'a name is completed in a Python string that is not closed'() {
      const document = await open('typing.py', `${SOLVER}solver.options['mu_s\nsolver.solve(model)\n`);
      const { insertText, command } = await offered(document, document.lineAt(2).range.end, 'mu_strategy');
      assert.deepEqual([insertText, command.command], ["mu_strategy'] = ", 'editor.action.triggerSuggest']);
    },

    async 'a quick fix in the Python example is applied'() {
      const document = await open('python/reactor.py');
      await applyFix(document, 'integer-notation', 'Change');
      assert.match(document.getText(), /'max_iter'\] = 10000\n/);
      assert.deepEqual(codesOf(document), ['overridden-value']);
    },

    async 'a cell of a notebook is checked, fixed and completed from the cells around it'() {
      const code = (source) => ({ cell_type: 'code', metadata: {}, outputs: [], execution_count: null, source });
      const cells = [
        code(`%matplotlib inline\n${SOLVER}`),
        { cell_type: 'markdown', metadata: {}, source: 'Options' },
        code("solver.options['sb'] = True"),
        code('solver.solve(model)'),
      ];
      const metadata = { language_info: { name: 'python' } };
      fs.writeFileSync(pathOf('study.ipynb'), JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 2 }));
      const notebook = await vscode.workspace.openNotebookDocument(vscode.Uri.file(pathOf('study.ipynb')));
      await vscode.window.showNotebookDocument(notebook);
      const { document } = notebook.cellAt(2);
      await eventually(() => assert.deepEqual(codesOf(document), ['yes-no']));
      assert.match(vscode.languages.getDiagnostics(document.uri)[0].message, /The solve stops/);
      await applyFix(document, 'yes-no', 'Change');
      assert.equal(document.getText(), "solver.options['sb'] = 'yes'");
      await offered(document, new vscode.Position(0, 17), 'max_iter');
      const [{ command }] = await executeCommand('vscode.executeCodeLensProvider', notebook.cellAt(3).document.uri);
      assert.equal(command.title, 'Ipopt: sb yes');
      await notebook.save();
    },
  };
};
