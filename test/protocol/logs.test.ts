import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { recordedLog } from '../support/logs';
import { startServer } from '../support/lsp-client';
import { IPOPT, SOLVE } from '../support/project';

const LISTED = recordedLog('314-blocked-dual');
const SEVERAL = recordedLog('314-several');

async function explain(files, params = {}) {
  const server = await startServer({ files: { 'run.log': LISTED, ...files } });
  const ask = (more = {}) =>
    server.connection.sendRequest('ipopt/explain', { log: server.uriOf('run.log'), ...params, ...more });
  const view = await ask();
  /** The file that a piece of advice edits, and its text afterwards. */
  const applied = (option) => {
    const [edit] = view.advice.find(({ setting }) => setting.startsWith(`${option} `)).action.edits;
    const { uri } = edit;
    const name = path.basename(uri);
    return [name, TextDocument.applyEdits(TextDocument.create(uri, '', 0, files[name] ?? ''), [edit])];
  };
  return { ...server, view, ask, applied };
}

describe('advice is applied', () => {
  test('to the line that sets the option, or at the end of the file', async () => {
    const { applied } = await explain({ 'ipopt.opt': 'max_iter   7 # few\r\ntol 0.01' });
    expect(applied('max_iter')).toEqual(['ipopt.opt', 'max_iter   3000 # few\r\ntol 0.01']);
    expect(applied('dual_inf_tol')).toEqual(['ipopt.opt', 'max_iter   7 # few\r\ntol 0.01\r\ndual_inf_tol 1e-6\r\n']);
  });

  test('to a new ipopt.opt', async () => {
    const { view, applied } = await explain({});
    expect([view.advice[0].action.edits[0].isNewFile, applied('max_iter')]).toEqual([
      true,
      ['ipopt.opt', 'max_iter 3000\n'],
    ]);
  });

  test('where the winning value was set', async () => {
    const study = `${IPOPT}mpopt.ipopt.opts.max_iter = 7;\nmpopt.ipopt.opts.dual_inf_tol = 1;${SOLVE}`;
    const { applied } = await explain({ 'study.m': study, 'ipopt.opt': 'dual_inf_tol 1e-12\n' });
    expect(applied('max_iter')).toEqual(['study.m', study.replace('= 7', '= 3000')]);
    expect(applied('dual_inf_tol')).toEqual(['ipopt.opt', 'dual_inf_tol 1e-6\n']);
  });

  test('to the script under CasADi, where it beats the file', async () => {
    const solve = "import casadi\ns = casadi.nlpsol('s', 'ipopt', nlp, {'ipopt.max_iter': 7})\ns(x0=0)\n";
    const { applied } = await explain({ 'solve.py': solve, 'ipopt.opt': 'max_iter 9\n' });
    expect(applied('max_iter')).toEqual(['solve.py', solve.replace(': 7', ': 3000')]);
  });

  test('only once, and not to a log from nowhere', async () => {
    const { view, ask } = await explain({ 'ipopt.opt': 'max_iter 3000\n' });
    expect([view.advice[0].action, view.advice[0].remark]).toEqual([
      undefined,
      'That is set now, on line 1 of ipopt.opt.',
    ]);
    const pasted = await ask({ log: undefined, parts: [{ text: LISTED }] });
    expect([pasted.basis, pasted.advice[0].setting, pasted.advice[0].action]).toEqual(['', 'max_iter 3000', undefined]);
  });
});

test("the run's options stand beside today's, with the differences marked", async () => {
  const { view } = await explain({ 'ipopt.opt': 'tol 1d-2\nmax_iter 70\nmu_init 1\n' });
  expect(view.options.map(({ name, values, differs }) => [name, ...values, differs])).toEqual([
    ['max_iter', '7', '70', true],
    ['mu_init', 'not listed', '1', true],
    ['dual_inf_tol', '1e-12', 'not set here', false],
    ['linear_solver', 'mumps', 'not set here', false],
    ['print_user_options', 'yes', 'not set here', false],
    ['tol', '0.01', '0.01', false],
  ]);
});

test('runs are chosen and compared, and a log that grows is read again', async () => {
  const { view, ask, root } = await explain({ 'run.log': SEVERAL });
  expect([view.runs.length, view.shown.index, view.otherVersion]).toEqual([5, 4, undefined]);
  const { shown, compared, options } = await ask({ run: 2, compared: 1 });
  expect([shown.curves.restoration.length, compared.curves.iter]).toEqual([1, [0, 1, 2, 3, 4]]);
  expect(options.filter(({ differs }) => differs).map(({ name }) => name)).toEqual(['max_iter', 'tol']);
  fs.appendFileSync(path.join(root, 'run.log'), recordedLog('311-success'));
  expect(await ask()).toMatchObject({ shown: { index: 5 }, otherVersion: '3.11.9' });
});

test('constr_viol_tol is drawn only against the figure that it limits', async () => {
  const { view, ask } = await explain({});
  expect(view.shown.curves.tolerance).toEqual({ log10: -4, label: 'constr_viol_tol 1e-4 (assumed)' });
  expect((await ask({ parts: [{ text: recordedLog('314-inf-pr-internal') }] })).shown.curves.tolerance).toBeUndefined();
});

test('a log has an outline, a link above each run, and hovers', async () => {
  const text = `${SEVERAL}\0${recordedLog('314-nan-row')}${recordedLog('314-max-iter-watchdog')}`;
  const log = (await startServer()).open('ipopt.out', text, 'ipopt-log');
  const hover = async (before, word) => {
    const at = TextDocument.create('', '', 0, text).positionAt(text.indexOf(before + word) + before.length);
    return (await log.askAt('hover', at.line, at.character))?.contents.value;
  };
  expect((await log.ask('documentSymbol'))[1]).toMatchObject({ name: 'Run 2', detail: 'Stopped at max_iter 4' });
  expect((await log.ask('codeLens')).map(({ command }) => command.command)).toEqual(Array(7).fill('ipopt.explainLog'));
  expect(await hover('   ', 'inf_du')).toContain('dual residual');
  expect(await hover('0.00e+00', 'R  1')).toContain('Restoration begins');
  expect(await hover(' 2', 'r 1.698')).toContain('sets the objective aside');
  expect(await hover('  0 ', 'y\n')).toContain('least squares');
  expect(await hover('EXIT: ', 'Restoration Failed')).toContain('Restoration_Failed');
  expect(await hover('  ', 'tol = ')).toContain('Default');
  expect(await hover('Total ', 'number')).toBeUndefined();
  expect(await log.codes()).toEqual([]);
});

test('output_file leads to its log', async () => {
  const { open, uriOf } = await startServer({
    files: { 'ipopt.opt': 'output_file "out/a b.txt"\n', 'out/a b.txt': '' },
  });
  expect((await open('ipopt.opt').askAt('definition', 0, 15)).uri).toBe(uriOf('out/a b.txt'));
});
