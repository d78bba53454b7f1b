import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cli, inShell, piped } from '../support/cli';
import { INFEASIBLE, recordedLog, SOLVED_RERUN } from '../support/logs';
import { IPOPT, SOLVE } from '../support/project';
import { folderWith } from '../support/scratch';

const LISTED = recordedLog('314-blocked-dual');
const UNLISTED = recordedLog('314-max-iter-no-list');
const VERDICT = 'Stopped at max_iter 7. Only dual_inf_tol was missed: 1.7e-7 against 1e-12.';
const runsOf = (files, name = 'run.log') =>
  cli(folderWith(files), 'explain', name, '--format', 'json').json.files[0].runs;

test('a log gets its verdict, tests and advice, from a file or a pipe', () => {
  const folder = folderWith({ 'run.log': LISTED });
  const { status, stdout } = cli(folder, 'explain', 'run.log');
  expect([status, stdout.split('\n')[0]]).toEqual([0, `run.log:2: ${VERDICT}`]);
  expect(stdout).toMatch(/dual_inf_tol +missed +1.7e-7 against 1e-12 [^]*Set: max_iter 3000/);
  expect(piped(LISTED, folder, 'explain', '-').stdout).toBe(stdout.replace('run.log', 'Standard input'));
});

test('cures, trades and diagnoses are told apart, and JSON keeps the first change as option and value', () => {
  const folder = folderWith({ 'run.log': recordedLog('314-max-iter-watchdog') });
  expect(cli(folder, 'explain', 'run.log').stdout).toMatch(/1\. \[cure\][^]*\[trade\][^]*\[diagnosis\]/);
  const [{ advice }] = runsOf({ 'run.log': recordedLog('314-diverging') });
  expect(advice[0]).toEqual({ kind: 'diagnosis', text: expect.stringContaining('unbounded'), changes: [] });
  expect(advice.find(({ option }) => option === 'mu_oracle')).toEqual({
    kind: 'cure',
    text: expect.stringContaining('thin evidence'),
    option: 'mu_oracle',
    value: 'probing',
    changes: [
      { option: 'mu_oracle', value: 'probing' },
      { option: 'mu_strategy', value: 'adaptive' },
    ],
    record: { solved: expect.any(Number), tried: expect.any(Number) },
  });
});

test.each([
  ['study.m', IPOPT + SOLVE, false],
  ['solve.py', "import casadi\ncasadi.nlpsol('s', 'ipopt', nlp)(x0=0)\n", false],
  ['solve.py', "import pyomo.environ as pyo\npyo.SolverFactory('ipopt').solve(m)\n", false],
  ['solve.py', 'import cyipopt\ncyipopt.Problem(n=1, m=0, problem_obj=p).solve(x0)\n', true],
])('the host in %s decides whether the derivatives are doubted %#', (name, script, isDoubted) => {
  const [{ advice }] = runsOf({
    'run.log': INFEASIBLE,
    [name]: script.replace(SOLVE, `mpopt.ipopt.opts.output_file = 'run.log';${SOLVE}`),
  });
  expect(advice.some(({ option }) => option === 'derivative_test')).toBe(isDoubted);
});

test('--compare holds the last run of the new log against that of the old', () => {
  const worse = SOLVED_RERUN.replace(/(Objective\.+:).*/, '$1 2.5e+00 2.5e+00');
  const folder = folderWith({ 'old.log': INFEASIBLE, 'new.log': SOLVED_RERUN, 'worse.log': INFEASIBLE + worse });
  const { status, stdout } = cli(folder, 'explain', '--compare', 'old.log', 'new.log');
  expect([status, stdout.trimEnd().split('\n').at(-1)]).toEqual([
    0,
    'Solved now, after 22 iterations. The run before: Ended as locally infeasible after 17 iterations.',
  ]);
  const jsonOf = (...args) => cli(folder, 'explain', 'new.log', 'worse.log', '--format', 'json', ...args).json;
  expect(jsonOf('--compare').comparison).toMatchObject({ solved: true, worse: true });
  expect(jsonOf().comparison).toBeUndefined();
  for (const args of [
    ['explain', 'old.log'],
    ['explain', '.', 'old.log'],
    ['check', 'old.log'],
  ]) {
    const { status: code, stderr } = cli(folder, ...args, '--compare');
    expect([code, stderr]).toEqual([2, expect.stringContaining('--compare')]);
  }
});

test('JSON spells an invalid number as text', () => {
  const [{ rows, tests }] = runsOf({ 'run.log': recordedLog('314-nan-row') });
  expect([rows[1].inf_du, rows[1].inf_pr, tests[0].figure, tests[0].met]).toEqual(['nan', 0.73, 'nan', null]);
});

test('a folder gets one line a run, and its other files none', () => {
  const files = {
    'a/job.o17': LISTED,
    'b/diary': LISTED + LISTED,
    'notes.txt': 'x\n',
    'a.out': '\x7fELF\0\0',
    'c.py': LISTED,
  };
  const { status, stdout, stderr } = cli(folderWith(files), 'explain', '.');
  expect([status, stderr]).toEqual([0, '']);
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => line.replace(/:\d+/, '')),
  ).toEqual(['a/job.o17', 'b/diary', 'b/diary'].map((name) => `${path.normalize(name)}: ${VERDICT}`));
});

test("a notebook's run may span a cell's outputs", () => {
  const outputs = [LISTED.slice(0, 2000), LISTED.slice(2000)].map((text) => ({ text: text.split(/(?<=\n)/) }));
  const cells = [{ cell_type: 'markdown', source: LISTED }, null, { cell_type: 'code', outputs }];
  expect(runsOf({ 'a.ipynb': JSON.stringify({ cells }) }, 'a.ipynb')).toMatchObject([{ cell: 3, summary: VERDICT }]);
});

test("a notebook's other streams do not break a line of the run", () => {
  const cut = LISTED.indexOf('Iterations....') + 3;
  const outputs = [
    { name: 'stdout', text: LISTED.slice(0, cut) },
    { name: 'stderr', text: 'RuntimeWarning: overflow\n' },
    { data: { 'text/plain': '<Figure>' } },
    { name: 'stdout', text: LISTED.slice(cut) },
  ];
  const explained = (all) => runsOf({ 'a.ipynb': JSON.stringify({ cells: [{ outputs: all }] }) }, 'a.ipynb');
  expect(explained(outputs)).toEqual(explained([{ name: 'stdout', text: LISTED }]));
});

test.each([
  ['notes.txt', 'Nothing here.\n', 'holds no Ipopt run. Ipopt prints its result from print_level 3'],
  ['ipopt.out', Buffer.from(Array.from({ length: 9999 }, (_, i) => (i * i) % 251)), 'is binary'],
  ['a.ipynb', '{"cells": [', 'is not valid JSON'],
  ['b.ipynb', `[${'[],'.repeat(2e6)}[]]`, 'has more JSON values than the limit'],
])('%s gets one clear message', (name, content, message) => {
  const { status, stdout, stderr } = cli(folderWith({ [name]: content }), 'explain', name);
  expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
  expect(stderr).toContain(`${name} ${message}`);
});

test('without a list, limits come from the option file or the one script beside the log', () => {
  const limits = (files) =>
    runsOf({ 'run.log': UNLISTED, ...files })[0].tests.map(({ limit, source }) => `${limit} ${source}`);
  const file = { 'ipopt.opt': 'tol 1e-7\n' };
  const study = `${IPOPT}mpopt.ipopt.opts.dual_inf_tol = 1e-9;${SOLVE}`;
  expect(limits(file).slice(0, 2)).toEqual(['1e-7 option-file', '1 assumed']);
  expect(limits({ ...file, 'a.m': study }).slice(0, 3)).toEqual(['1e-7 option-file', '1e-9 script', '0.000005 script']);
  expect(limits({ ...file, 'a.m': study, 'b.m': IPOPT + SOLVE })).toEqual(limits(file));
  const writer = study.replace(SOLVE, `mpopt.ipopt.opts.output_file = 'run.log';${SOLVE}`);
  expect(limits({ 'a.m': writer, 'b.m': IPOPT + SOLVE })[1]).toBe('1e-9 script');
});

test("a notebook's run is held against the solve in its cell", () => {
  const cell = (tol) => ({
    cell_type: 'code',
    source: `import pyomo.environ as pyo\npyo.SolverFactory('ipopt').solve(m, options={'tol': ${tol}})\n`,
    outputs: [{ text: UNLISTED }],
  });
  const runs = runsOf({ 'a.ipynb': JSON.stringify({ cells: [cell('1e-7'), cell('1e-9')] }) }, 'a.ipynb');
  expect(runs.map(({ tests: [{ limit, remark }] }) => [limit, /cell \d/.exec(remark)?.[0]])).toEqual([
    [1e-7, 'cell 1'],
    [1e-9, 'cell 2'],
  ]);
});

test("an option file's host brings its defaults, and a file that the run did not read brings nothing", () => {
  const gams = runsOf({ 'run.log': UNLISTED, 'ipopt.opt': '# ipopt-host: gams\n' })[0];
  expect(gams.tests[2]).toMatchObject({ option: 'constr_viol_tol', limit: 1e-6, source: 'assumed' });
  const elsewhere = `Using option file "/tmp/x_ipopt.opt".\n${UNLISTED}`;
  expect(runsOf({ 'run.log': elsewhere, 'ipopt.opt': 'tol 1e-7\n' })[0].tests[0]).toMatchObject({ limit: 1e-8 });
});

test.skipIf(process.platform === 'win32')('a long table comes whole as JSON, also to a reader that stops early', () => {
  const row = (i) => `${i}  1.6982239e+01 7.30e-01 1.02e+01  -1.0 6.11e-01    -  7.19e-02 1.00e+00f  1\n`;
  const folder = folderWith({ 'run.log': LISTED + Array.from({ length: 60_001 }, (_, i) => row(i)).join('') });
  const whole = inShell(folder, 'cli explain run.log --format json | cat > out.json');
  const { runs } = JSON.parse(fs.readFileSync(`${folder}/out.json`, 'utf8')).files[0];
  expect([whole.stderr, runs.map(({ rows }) => rows.length), runs[1].rows[5000].iter]).toEqual(['', [8, 60_001], 5000]);
  expect(inShell(folder, 'cli explain run.log --format json | head -c 9')).toMatchObject({
    stdout: '{"files":',
    stderr: '',
  });
});
