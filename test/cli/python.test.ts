import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli';
import { folderWith } from '../support/scratch';

const code = (...source) => ({ cell_type: 'code', metadata: {}, outputs: [], source });
const notebook = (cells, language = 'python') =>
  JSON.stringify({ cells, metadata: { kernelspec: { language } }, nbformat: 4 }, null, 1);

const STUDY = notebook([
  { cell_type: 'markdown', source: ['solver.options["tol"] = -1'] },
  code('%matplotlib inline\n', '!pip list\n', 'import pyomo.environ as pyo\n', 'solver = pyo.SolverFactory("ipopt")'),
  code('%%bash\n', 'solver.options["tol"] = -1'),
  code('unclosed = ('),
  code('# é\n', 'solver.options["sb"] = True'),
  code('%time result = solver.solve(model)'),
]);

test('a notebook is read cell by cell, and each place names its cell', () => {
  const folder = folderWith({ 'study.ipynb': STUDY });
  expect(cli(folder, 'check', '.').stdout).toMatch(/^study.ipynb:cell 5:2:24: error: .*\[yes-no\]\n1 error in 1 file/);
  expect(cli(folder, 'resolve', 'study.ipynb').stdout).toContain('study.ipynb:cell 6:1: solver.solve');
  expect(cli(folder, 'resolve', 'study.ipynb', '--format', 'json').json).toMatchObject({
    diagnostics: [{ cell: 5, range: { start: { line: 1 } }, fixes: [{ edits: [{ range: { start: { line: 1 } } }] }] }],
    solves: [{ host: 'pyomo', cell: 6, line: 1, options: { sb: { cell: 5, line: 2 } } }],
  });
});

test.each([
  ['in brackets', 'n = (7\n     %len(x))'],
  ['after a backslash', 'n = 7 \\\n  %len(x)'],
  ['in a text', 'n = """\n%d items"""'],
  ['after a comment with a bracket', "# (\n%env A=(\nn = ('#', 7\n  %len(x))"],
])('a % that starts a line %s is no magic', (_, statement) => {
  const cell = code(
    `import pyomo.environ as pyo\n${statement}\npyo.SolverFactory('ipopt').solve(m, options={'tol': 0.5})`,
  );
  const { json } = cli(folderWith({ 'a.ipynb': notebook([cell]) }), 'resolve', 'a.ipynb', '--format', 'json');
  expect(json).toMatchObject({ notices: [], solves: [{ options: { tol: { value: 0.5 } } }] });
});

test('a notebook of nbformat 3 is checked and fixed', () => {
  const input = ['import pyomo.environ as pyo\n', 'pyo.SolverFactory("ipopt").solve(m, options={"sb": True})'];
  const worksheets = [{ cells: [{ cell_type: 'heading', source: 'A' }] }, { cells: [{ cell_type: 'code', input }] }];
  const text = JSON.stringify({ nbformat: 3, worksheets });
  const folder = folderWith({ 'old.ipynb': text });
  expect(cli(folder, 'check', '.')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('old.ipynb:cell 2:2:'),
  });
  expect(cli(folder, 'check', '.', '--fix').status).toBe(0);
  expect(fs.readFileSync(path.join(folder, 'old.ipynb'), 'utf8').replace(/\\"yes\\"|'yes'/, 'True')).toBe(text);
});

test('--fix changes only the literal, in a script and in a notebook', () => {
  const script = "\ufeffimport cyipopt\r\nnlp = cyipopt.Problem(1, 0)  # 😀\r\nnlp.add_option('max_cpu_time',  60)";
  const files = { 'main.py': script, 'study.ipynb': STUDY.replace('é', '\\u00e9').replaceAll('\n', '\r\n') };
  const folder = folderWith(files);
  expect(cli(folder, 'check', '--fix', '.').status).toBe(0);
  expect(Object.keys(files).map((name) => fs.readFileSync(path.join(folder, name), 'utf8'))).toEqual([
    script.replace('60', '60.0'),
    files['study.ipynb'].replace('True', '\\"yes\\"'),
  ]);
});

test('a broken notebook is an error if it is named or mentions Ipopt', () => {
  const folder = folderWith({ 'a/empty.ipynb': '', 'a/main.py': 'def (', 'b/cut.ipynb': STUDY.slice(0, -20) });
  expect(cli(folder, 'check', 'a')).toMatchObject({ status: 0, stdout: 'No problems in 1 file.\n' });
  for (const operand of ['a/empty.ipynb', 'b'])
    expect(cli(folder, 'check', operand)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('not valid JSON'),
    });
});

test('a notebook in another language has no solve', () => {
  const folder = folderWith({ 'a.ipynb': notebook(JSON.parse(STUDY).cells, 'julia') });
  expect(cli(folder, 'resolve', 'a.ipynb', '--format', 'json').json).toMatchObject({ diagnostics: [], solves: [] });
});

test('50 MB of output do not hide the code', () => {
  const picture = { ...code('plot()'), outputs: [{ data: { 'image/png': 'A'.repeat(50 * 2 ** 20) } }] };
  const folder = folderWith({ 'big.ipynb': notebook([picture, ...JSON.parse(STUDY).cells]) });
  expect(cli(folder, 'check', 'big.ipynb').stdout).toContain('big.ipynb:cell 6:2:24: error');
});
