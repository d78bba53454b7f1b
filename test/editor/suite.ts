/** Runs inside a real VS Code, on a desktop or in a browser, against the installed .vsix. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { name, publisher } from '../../package.json';
import { eventually } from './eventually';
import { logTests } from './log-suite';
import { mentionTests } from './mention-suite';
import { pythonTests } from './python-suite';

const { executeCommand } = vscode.commands;
const extension = () => vscode.extensions.getExtension(`${publisher}.${name}`);
const pathOf = (name) => path.join(vscode.workspace.workspaceFolders[0].uri.fsPath, name);
const codesOf = ({ uri }) => vscode.languages.getDiagnostics(uri).map(({ code }) => code);

async function open(name, content?) {
  if (content !== undefined) fs.writeFileSync(pathOf(name), content);
  const { document } = await vscode.window.showTextDocument(vscode.Uri.file(pathOf(name)), {
    viewColumn: vscode.ViewColumn.One,
    preview: false,
  });
  return document;
}

const positionOf = (document, text) => document.positionAt(document.getText().indexOf(text) + 1);

async function replace(document, text, replacement) {
  const start = document.getText().indexOf(text);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(
    document.uri,
    new vscode.Range(document.positionAt(start), document.positionAt(start + text.length)),
    replacement,
  );
  assert.ok(start >= 0 && (await vscode.workspace.applyEdit(edit)));
}

async function applyFix(document, code, title = '') {
  const action = await eventually(async () => {
    const { range } = vscode.languages.getDiagnostics(document.uri).find((diagnostic) => diagnostic.code === code);
    const actions = await executeCommand('vscode.executeCodeActionProvider', document.uri, range, 'quickfix');
    return actions.find((offered) => offered.title.startsWith(title)) ?? assert.fail(`${code} has no fix`);
  });
  if (action.edit) await vscode.workspace.applyEdit(action.edit);
  if (action.command) await executeCommand(action.command.command, ...action.command.arguments);
  await eventually(() => assert.ok(!codesOf(document).includes(code), `${code} is still there`));
}

const TESTS = {
  async 'an unrelated .m file does not start the server'() {
    const document = await open('View.m', '#import "View.h"\n@implementation View\n@end\n');
    await eventually(() => assert.ok(extension().isActive));
    await pause(1000);
    assert.deepEqual([document.languageId, extension().exports.isServerStarted()], ['objective-c', false]);
  },

  async 'other unrelated files do not start the server'() {
    for (const [name, languageId, text] of [
      ['admm.py', 'python', "options = {'tol': 0, 'max_iter': 1e3}\n"],
      ['window.cpp', 'cpp', 'window->SetIntegerValue("max_iter", 1.5);\n'],
      ['mip.jl', 'julia', 'set_attribute(Model(HiGHS.Optimizer), "tol", 0)\n'],
      ['job.out', 'plaintext', 'iter objective\n1 2.0\nEXIT: 0\n'],
      ['mesh.opt', 'plaintext', 'threads 4\nmax_iter 20\n'],
    ]) {
      const document = await open(name, text);
      await pause(1000);
      assert.deepEqual([name, document.languageId, extension().exports.isServerStarted()], [name, languageId, false]);
    }
  },

  async 'a start that failed is tried again'() {
    const bundle = path.join(extension().extensionPath, 'dist', 'server.js');
    fs.renameSync(bundle, `${bundle}.away`);
    try {
      const document = await open('ipopt_first.opt', 'tol 0\n');
      await pause(5000);
      assert.deepEqual([codesOf(document), extension().exports.isServerStarted()], [[], false]);
    } finally {
      fs.renameSync(`${bundle}.away`, bundle);
    }
    const document = await open('ipopt_second.opt', 'tol 0\n');
    await eventually(() => assert.deepEqual(codesOf(document), ['out-of-range']));
  },

  async 'the language claims only its own files, toggles comments and keeps words whole'() {
    const languages = [];
    for (const name of ['ipopt_a.opt', 'ipopt.op2', 'knitro.opt', 'a.ipopt.opt']) {
      languages.push((await open(name, 'resto.tol 1e-8\nhessian_approximation limited-memory\n')).languageId);
    }
    assert.deepEqual(languages, ['ipopt', 'ipopt', 'plaintext', 'ipopt']);
    const { document } = vscode.window.activeTextEditor;
    const words = ['resto.tol', '1e-8', 'limited-memory'];
    await eventually(() =>
      assert.deepEqual(
        words.map((word) => document.getText(document.getWordRangeAtPosition(positionOf(document, word)))),
        words,
      ),
    );
    await executeCommand('editor.action.commentLine');
    await eventually(() => assert.equal(document.lineAt(0).text, '# resto.tol 1e-8'));
  },

  async 'other names, and any .opt with options in it, get the language and a host'() {
    for (const name of ['IPOPT.O10', 'ipopth.100', 'run_ipopt.opt', 'bonmin.opt', 'couenne.op2']) {
      assert.equal((await open(name, '')).languageId, 'ipopt', name);
    }
    await open('winter.opt', 'mu_strategy adaptive\ntol 1e-7\nprint_eval_error no\n');
    await eventually(() => assert.equal(vscode.window.activeTextEditor.document.languageId, 'ipopt'));
    const { document } = vscode.window.activeTextEditor;
    await applyFix(document, 'unknown-option', 'Check for GAMS');
    assert.equal(document.lineAt(0).text, '# ipopt-host: gams');
  },

  async 'a language that the user sets back stays so'() {
    for (const [name, text, ours, theirs] of [
      ['back.opt', 'mu_strategy adaptive\ntol 1e-7\n', 'ipopt', 'plaintext'],
      ['back.m', '% MATLAB\n', 'ipopt-matlab', 'objective-c'],
    ]) {
      const document = await open(name, text);
      await eventually(() => assert.equal(document.languageId, ours));
      await vscode.languages.setTextDocumentLanguage(document, theirs);
      await pause(1000);
      assert.equal(document.languageId, theirs);
    }
  },

  async 'a slip is shown, and its fix is applied'() {
    const document = await open('slips/ipopt.opt');
    await applyFix(document, 'unknown-option');
    assert.match(document.getText(), /^acceptable_tol +1e-4$/m);
  },

  async 'names and values are completed, and explained on hover'() {
    const document = await open('slips/ipopt.opt');
    const labelsAt = async (position) =>
      (await executeCommand('vscode.executeCompletionItemProvider', document.uri, position)).items.map(
        ({ label }) => label.label ?? label,
      );
    assert.ok((await labelsAt(new vscode.Position(1, 0))).includes('linear_solver'));
    assert.deepEqual(await labelsAt(positionOf(document, 'monotone')), ['monotone', 'adaptive']);
    const [{ contents }] = await executeCommand(
      'vscode.executeHoverProvider',
      document.uri,
      positionOf(document, 'max_cpu_time'),
    );
    assert.match(contents[0].value, /OPT_max_cpu_time/);
    assert.ok(!contents[0].isTrusted);
  },

  async "a name joins the user's own list, which is not copied into the project"() {
    const settings = () => vscode.workspace.getConfiguration('ipopt');
    await settings().update('extraOptions', ['my_private_knob'], vscode.ConfigurationTarget.Global);
    await applyFix(await open('ipopt_own.opt', 'my_other_knob 1\n'), 'unknown-option', 'Add');
    const { globalValue, workspaceValue } = settings().inspect('extraOptions');
    assert.deepEqual([globalValue, workspaceValue], [['my_private_knob', 'my_other_knob'], undefined]);
    await settings().update('extraOptions', undefined, vscode.ConfigurationTarget.Global);
  },

  async 'a name can be added to the settings, which apply at once'() {
    await applyFix(await open('ipopt_fork.opt', 'my_fork_knob 1\n'), 'unknown-option', 'Add');
    assert.match(fs.readFileSync(pathOf('.vscode/settings.json'), 'utf8'), /my_fork_knob/);
  },

  async 'a hidden encoding is found, and stays mended at the next save'() {
    const saved = {
      bom: Buffer.from('\ufefftol 1\n'),
      wide: Buffer.from('\ufefftol 1\n', 'utf16le'),
      cr: Buffer.from('# c\rtol 1\r'),
    };
    for (const [name, bytes] of Object.entries(saved)) {
      const document = await open(`ipopt_${name}.opt`, bytes);
      await applyFix(document, 'encoding');
      await replace(document, 'tol 1', 'tol 2');
      assert.ok(await document.save());
      assert.match(fs.readFileSync(document.uri.fsPath, 'latin1'), /^(# c\r?\n)?tol 2\r?\n$/, name);
    }
  },

  async 'a setting works under its name and under its former name'() {
    const { uri } = await open('renamed.m', "runopf('case9', mpoption('opf.ac.solver', 'IPOPT'));\n");
    const expectLenses = (count) =>
      eventually(async () => assert.equal((await executeCommand('vscode.executeCodeLensProvider', uri)).length, count));
    for (const key of ['codeLens', 'matpower.codeLens']) {
      await vscode.workspace.getConfiguration('ipopt').update(key, false);
      await expectLenses(0);
      await vscode.workspace.getConfiguration('ipopt').update(key, undefined);
      await expectLenses(1);
    }
    await executeCommand('workbench.action.closeActiveEditor');
    fs.rmSync(pathOf('renamed.m'));
  },

  async 'a CodeLens fills the panel, which follows edits and the disk'() {
    let rows = [];
    extension().exports.onDidDrawPanel((drawn) => (rows = drawn));
    const shows = (name, value) => eventually(() => assert.equal(rows.find(([option]) => option === name)?.[1], value));
    const document = await open('study/study.m');
    const { command } = await eventually(
      async () => (await executeCommand('vscode.executeCodeLensProvider', document.uri))[1] ?? assert.fail('no lens'),
    );
    await executeCommand(command.command, ...command.arguments);
    await shows('hessian_constant', 'yes');
    await shows('tol', '1e-7');
    await replace(document, '2 * 300', '7 * 11');
    await shows('max_iter', '77');
    fs.writeFileSync(pathOf('study/ipopt.opt'), 'tol 1e-9\n');
    await shows('tol', '1e-9');
    await replace(await open('study/ipopt_user_options_1.m'), '0.02', '0.03');
    await shows('bound_frac', '0.03');
    await open('study/study.m');
    await executeCommand('ipopt.resolveEffectiveOptions');
    await shows('hessian_constant', undefined);
  },

  async 'an option file is resolved over its host, and follows edits'() {
    let rows = [];
    extension().exports.onDidDrawPanel((drawn) => (rows = drawn));
    const document = await open('ipopt.op3', 'tol 1e-3\n');
    await executeCommand('ipopt.resolveEffectiveOptions');
    await replace(document, '1e-3', '1e-5');
    await eventually(() => assert.deepEqual(rows[0], ['tol', '1e-5']));
    assert.equal(Object.fromEntries(rows).mu_strategy, 'adaptive');
  },

  async 'closing an untitled script does not bring back an empty tab'() {
    let rows = [];
    extension().exports.onDidDrawPanel((drawn) => (rows = drawn));
    const content = "mpopt = mpoption('opf.ac.solver', 'IPOPT', 'ipopt.opts.max_iter', 31);\nrunopf('case9', mpopt);\n";
    const document = await vscode.workspace.openTextDocument({ language: 'objective-c', content });
    await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
    await executeCommand('ipopt.resolveEffectiveOptions');
    await eventually(() => assert.equal(Object.fromEntries(rows).max_iter, '31'));
    await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
    await executeCommand('workbench.action.revertAndCloseActiveEditor');
    await eventually(() => assert.deepEqual(rows, []));
    await pause(1000);
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    assert.ok(!tabs.some(({ input }) => input?.uri?.toString() === document.uri.toString()));
  },

  async 'a quick fix in a script is applied'() {
    const document = await open(
      'fix.m',
      "mpopt = mpoption('opf.ac.solver', 'IPOPT');\nmpopt.ipopt.opts.print_level = 5;\nrunopf('case9', mpopt);\n",
    );
    await applyFix(document, 'overridden-value');
    assert.equal(document.lineAt(1).text, 'mpopt.verbose = 2;');
  },
};

/** The browser build writes no output channel, for want of a native module. */
const DESKTOP_TESTS = {
  async 'ipopt.trace.server is enough to log the messages'() {
    const setTrace = (value) => vscode.workspace.getConfiguration('ipopt').update('trace.server', value, true);
    await setTrace('verbose');
    await open('ipopt_traced.opt', 'tol 1\n');
    const commands = await vscode.commands.getCommands();
    await executeCommand(commands.find((id) => /^workbench\.action\.output\.show\..*ipopt-options/.test(id)));
    await eventually(() => {
      const log = vscode.workspace.textDocuments.find(({ uri }) => uri.scheme === 'output' && /ipopt/i.test(uri.path));
      assert.match(log.getText(), /textDocument\/didOpen[^]*ipopt_traced\.opt/);
    });
    await setTrace(undefined);
    await executeCommand('workbench.action.closePanel');
  },
};

export async function run() {
  const tests = {
    ...TESTS,
    ...logTests({ open, eventually, extension, pathOf }),
    ...pythonTests({ open, eventually, pathOf, applyFix, codesOf }),
    ...mentionTests({ open, eventually, applyFix, codesOf }),
    ...(vscode.env.uiKind === vscode.UIKind.Desktop ? DESKTOP_TESTS : {}),
  };
  let failed = 0;
  for (const [name, test] of Object.entries(tests)) {
    try {
      await test();
      console.log(`ok      ${name}`);
    } catch (error) {
      failed++;
      console.log(`FAILED  ${name}\n${error.stack}`);
    }
  }
  console.log(`${Object.keys(tests).length - failed} passed, ${failed} failed`);
  if (failed > 0) throw new Error('The editor suite failed.');
}
