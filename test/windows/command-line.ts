import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { cli, piped } from '../support/cli';
import { crlf, IPOPT, lowerDrive, projectWith, SOLVE } from './project';

const json = (folder, ...args) => cli(folder, ...args, '--format', 'json').json;
const checked = (folder, ...args) => json(folder, 'check', ...args).files.map((file) => file.error ?? file.path);
const valuesOf = ({ options }, ...names) => names.map((name) => options[name]?.value);

test('wildcards are expanded, with either slash and in any case', () => {
  const names = ['slips\\a.opt', 'slips\\B.OPT', 'slips\\old (1)\\c.opt'];
  const folder = projectWith(Object.fromEntries(names.map((name) => [name, 'tol 1\n'])));
  assert.deepEqual(checked(folder, 'slips\\*.opt'), [names[1], names[0]]);
  assert.deepEqual(checked(folder, '.\\SLIP?/**\\c.*'), [names[2]]);
  assert.deepEqual(checked(folder, `${folder}\\*\\old (1)\\*.opt`), [path.join(folder, names[2])]);
  assert.deepEqual(checked(folder, 'slips\\*.m'), ['does not exist']);
});

test('--exclude takes backslashes and any case', () => {
  const folder = projectWith({ 'runs\\Old\\ipopt.opt': 'tol 1\n', 'runs\\new\\ipopt.opt': 'tol 1\n' });
  for (const glob of ['.\\runs\\old\\', 'runs\\O*\\*.opt', `${lowerDrive(folder)}\\runs\\Old`])
    assert.deepEqual(checked(folder, '.', '--exclude', glob), ['runs\\new\\ipopt.opt'], glob);
});

test('a script finds its functions and its option file by backslashes and drive letters', () => {
  const folder = projectWith({
    'study.m': `${IPOPT}addpath('my lib\\one'); addpath('$ROOT\\my lib\\two;$ROOT\\my lib\\three'); first; third;
mpopt.ipopt.opts.option_file_name = '..\\Options\\TIGHT.opt';\ncd('runs');\n${SOLVE}`,
    'my lib\\one\\first.m': 'mpopt.ipopt.opts.max_iter = 5;\n',
    'my lib\\three\\third.m': 'mpopt.ipopt.opts.max_soc = 2;\n',
    'options\\tight.opt': 'tol 1e-3\n',
    'runs\\ipopt.opt': 'tol 1\n',
  });
  const [solve] = json(folder, 'resolve', 'study.m').solves;
  assert.deepEqual(valuesOf(solve, 'max_iter', 'max_soc', 'tol'), [5, 2, 1e-3]);
  assert.equal(solve.options.max_iter.file, 'my lib\\one\\first.m');
});

test("a Python script's raw string names its option file", () => {
  const folder = projectWith({
    'model.py': `from pyomo.environ import *\nsolver = SolverFactory('ipopt')
solver.options['option_file_name'] = r'$ROOT\\runs\\tight.opt'\nsolver.solve(model)\n`,
    'runs\\tight.opt': 'tol 1e-3\n',
  });
  assert.deepEqual(valuesOf(json(folder, 'resolve', 'model.py').solves[0], 'tol'), [1e-3]);
});

test('a file is one file, however its name and its drive are spelled', () => {
  const folder = projectWith({ 'study.m': IPOPT + SOLVE, 'IPOPT.OPT': 'max_iter 1e3\n' });
  assert.match(cli(folder, 'check', '.').stdout, /^2 errors in 2 files/m);
  const spellings = ['Ipopt.opt', `${lowerDrive(folder)}\\ipopt.OPT`];
  assert.match(cli(folder, 'check', 'STUDY.M', ...spellings).stdout, /^2 errors in 2 files/m);
  const { readers } = json(folder, 'resolve', spellings[1]);
  assert.deepEqual(
    readers.map(({ script }) => path.basename(script)),
    ['study.m'],
  );
});

test('a log belongs to the solve that names it in another case', () => {
  const log = fs.readFileSync('examples/run/ipopt.out', 'utf8');
  const folder = projectWith({
    'a.m': `${IPOPT}mpopt.ipopt.opts.output_file = 'RUN.LOG';\nmpopt.ipopt.opts.dual_inf_tol = 1e-12;\n${SOLVE}`,
    'b.m': IPOPT + SOLVE,
    'run.log': log.slice(log.indexOf('This is Ipopt')),
  });
  const { limit, source } = json(folder, 'explain', '*.log').files[0].runs[0].tests[1];
  assert.deepEqual([limit, source], [1e-12, 'script']);
});

test("--fix keeps CRLF and the file's own name, and leaves nothing behind", () => {
  const folder = projectWith({ 'Ipopt.OPT': '# mine\ntol = 1e-6\nmax_iter 1e3\n' });
  assert.equal(cli(folder, 'check', '--fix', 'ipopt.opt').status, 0);
  assert.deepEqual(fs.readdirSync(folder), ['Ipopt.OPT']);
  assert.equal(fs.readFileSync(path.join(folder, 'Ipopt.OPT'), 'utf8'), crlf('# mine\ntol 1e-6\nmax_iter 1000\n'));
});

test("--fix mends what PowerShell's > wrote", () => {
  const folder = projectWith({});
  const file = path.join(folder, 'ipopt.opt');
  fs.writeFileSync(file, '\ufefftol 1e-6\r\n', 'utf16le');
  assert.equal(cli(folder, 'check', '--fix', '*').status, 0);
  assert.equal(fs.readFileSync(file, 'latin1'), 'tol 1e-6\r\n');
});

test('standard input stands for a file, and is mended byte for byte', () => {
  const { stdout } = piped('tol = 1\r\n', projectWith({}), 'check', '--fix', '--stdin-filename', 'runs\\ipopt.opt');
  assert.equal(stdout, 'tol 1\r\n');
});

test('an annotation for GitHub has forward slashes', () => {
  const folder = projectWith({ 'runs\\ipopt.opt': 'tol 0\n' });
  assert.match(cli(folder, 'check', '--format', 'github', 'runs').stdout, /file=runs\/ipopt\.opt,line=1/);
});
