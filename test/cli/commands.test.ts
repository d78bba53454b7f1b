import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { cli } from '../support/cli';
import { IPOPT, SOLVE } from '../support/project';
import { folderWith } from '../support/scratch';

test('--help and --version', () => {
  expect(cli('.', '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('ipopt-options resolve FILE'),
  });
  expect(cli('.', '--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
});

describe('check', () => {
  const folder = folderWith({
    'ipopt.opt': 'RESTO.tol 1.23456789\ntol inf\n',
    'sub/a.ipopt.opt': 'tol 1\n  max_iter 1e3\n',
    'sub/knitro.opt': 'not ours\n',
    'sub/study.m': `${IPOPT}mpopt.ipopt.tol = 1;${SOLVE}`,
    'escape.opt': 'bad\x1b[2J_name 1\n',
  });

  test('prints file:line:column, and takes folders', () => {
    const { status, stdout } = cli(folder, 'check', '.');
    expect(status).toBe(1);
    expect(stdout.split('\n')).toEqual([
      expect.stringMatching(/^sub.a\.ipopt\.opt:2:12: error: .* \[integer-notation\]$/),
      expect.stringMatching(/^sub.study\.m:2:13: warning: .* \[misplaced-option\]$/),
      '1 error, 1 warning in 3 files.',
      '',
    ]);
  });

  test('gives JSON in the order asked, with flags anywhere', () => {
    const { json } = cli(folder, '--format', 'json', 'check', 'sub/a.ipopt.opt', '--ipopt-version=3.12', 'ipopt.opt');
    const range = { start: { line: 1, character: 11 }, end: { line: 1, character: 14 } };
    expect(json.files).toMatchObject([
      {
        path: 'sub/a.ipopt.opt',
        loads: false,
        diagnostics: [
          { file: 'sub/a.ipopt.opt', severity: 'error', range, fixes: [{ edits: [{ range, newText: '1000' }] }] },
        ],
      },
      { path: 'ipopt.opt', loads: true, diagnostics: [], options: { 'resto.tol': 1.23457, tol: 'inf' } },
    ]);
  });

  test('--rule changes the exit code with the severity', () => {
    expect(cli(folder, 'check', 'sub', '--rule', 'integer-notation=hint').status).toBe(0);
  });

  test("the user's text cannot steer the terminal", () => {
    expect(cli(folder, 'check', 'escape.opt').stdout).toContain('bad\\u001b[2J_name');
  });
});

describe('check --fix', () => {
  test.each([
    [
      'keeps comments and CRLF',
      Buffer.from('TOL = 1e-3; % why\r\nmax_iter 1e3\r\n'),
      Buffer.from('tol 1e-3 # why\r\nmax_iter 1000\r\n'),
    ],
    ['keeps Latin-1', Buffer.from('# é\ntol=1\n', 'latin1'), Buffer.from('# é\ntol 1\n', 'latin1')],
    ['drops a byte-order mark', Buffer.from('\ufeff# é\r\ntol=1\r\n'), Buffer.from('# é\r\ntol 1\r\n')],
    ['turns UTF-16 into UTF-8', Buffer.from('\ufeff# é\r\ntol 1\r\n', 'utf16le'), Buffer.from('# é\r\ntol 1\r\n')],
    ['turns CR into LF', Buffer.from('# c\rtol=1\r'), Buffer.from('# c\ntol 1\n')],
  ])('%s', (_, before, after) => {
    const folder = folderWith({ 'ipopt.opt': before });
    expect(cli(folder, 'check', '--fix', 'ipopt.opt').status).toBe(0);
    expect(fs.readFileSync(path.join(folder, 'ipopt.opt'))).toEqual(after);
    expect(fs.readdirSync(folder)).toEqual(['ipopt.opt']);
  });

  test('guesses no name and changes no number', () => {
    const folder = folderWith({ 'ipopt.opt': 'max_iters 5\ntol = -1\nmax_iter 1,000\n' });
    expect(cli(folder, 'check', '--fix', 'ipopt.opt').status).toBe(1);
    expect(fs.readFileSync(path.join(folder, 'ipopt.opt'), 'utf8')).toBe('max_iters 5\ntol -1\nmax_iter 1,000\n');
  });

  test("keeps a script's byte-order mark", () => {
    const folder = folderWith({ 'a.m': '\ufeffmpopt.ipopt.opts.sb = true;\n' });
    cli(folder, 'check', '--fix', 'a.m');
    expect(fs.readFileSync(path.join(folder, 'a.m'), 'utf8')).toBe("\ufeffmpopt.ipopt.opts.sb = 'yes';\n");
  });

  test.skipIf(process.platform === 'win32')('keeps a link a link, and the mode', () => {
    const folder = folderWith({ real: 'tol=1\n' });
    fs.chmodSync(path.join(folder, 'real'), 0o640);
    fs.symlinkSync('real', path.join(folder, 'ipopt.opt'));
    cli(folder, 'check', '--fix', 'ipopt.opt');
    expect(fs.readlinkSync(path.join(folder, 'ipopt.opt'))).toBe('real');
    expect([
      fs.readFileSync(path.join(folder, 'real'), 'utf8'),
      fs.statSync(path.join(folder, 'real')).mode & 0o777,
    ]).toEqual(['tol 1\n', 0o640]);
  });
});

describe('resolve', () => {
  const folder = folderWith({
    'a.m': Buffer.from(
      `% é\r\n${IPOPT}mpopt.ipopt.opts.tol = 1e-5;\r\nmpopt.ipopt.opts.__proto__ = rand;${SOLVE}`,
      'latin1',
    ),
    'run/ipopt.opt': 'tol 1e-7\n',
  });

  test('prints each value, and what it beat', () => {
    const { stdout } = cli(folder, 'resolve', 'a.m', '--cwd', 'run');
    expect(stdout).toMatch(
      /a\.m:5: runopf\n.*\n +tol +1e-7 +Option file, ipopt\.opt:1\n +beats 1e-5 \(ipopt\.opts, a\.m:3\)/,
    );
  });

  test('gives JSON, in which __proto__ is an ordinary name', () => {
    const { status, json } = cli(folder, 'resolve', '--format', 'json', 'a.m');
    const [{ options, ...solve }] = json.solves;
    expect([status, json.diagnostics.map(({ code }) => code)]).toEqual([1, ['unknown-option']]);
    expect(solve).toMatchObject({ line: 5, call: 'runopf', usesIpopt: true });
    expect(options.tol).toMatchObject({ known: true, value: 1e-5, layer: 'opts', file: 'a.m', line: 3 });
    expect(Object.entries(options).at(-1)).toMatchObject(['__proto__', { known: false, value: null }]);
  });
});

test('describe explains one option, or all of a version', () => {
  expect(cli('.', 'describe', 'tol').stdout).toContain('Range: 0 < tol');
  const { options } = cli('.', 'describe', '--format', 'json', '--ipopt-version', '3.8').json;
  expect(options).toHaveLength(301);
  expect(options.find(({ name }) => name === 'mu_strategy')).toMatchObject({
    type: 'string',
    default: 'monotone',
    values: [{ value: 'monotone' }, { value: 'adaptive' }],
  });
});

describe('bad usage and unreadable input give one line and exit code 2', () => {
  const folder = folderWith({
    'ipopt.opt': 'tol 1\n',
    'binary.m': Buffer.of(0, 1, 2, 0, 0, 0, 0, 0),
    'huge.opt': Buffer.alloc(3e6, ' '),
    'dir.m/x': '',
  });
  const expectComplaint = (args, message) => {
    const { status, stderr } = cli(folder, ...args.split(' ').filter(Boolean));
    expect([status, stderr]).toEqual([2, expect.stringMatching(new RegExp(`^ipopt-options: .*${message}.*\n$`))]);
  };

  test.each([
    ['', 'Give a command'],
    ['chek ipopt.opt', 'Did you mean check'],
    ['check', 'needs a file'],
    ['check ipopt.opt --fromat json', 'Did you mean --format'],
    ['check ipopt.opt --format xml', 'not text, json or github'],
    ['check ipopt.opt --ipopt-version 3.7', 'not a known Ipopt version'],
    ['check ipopt.opt --options-listing ipopt.opt', 'lists no options'],
    ['check ipopt.opt missing.opt', 'missing.opt does not exist'],
    ['check huge.opt', 'larger than the limit of 2 MB'],
    ['resolve binary.m', 'not a text file'],
    ['resolve dir.m', 'is a folder'],
    ['resolve binary.m --matpower-version 5.1', 'not a known MATPOWER version'],
    ['resolve binary.m --cwd nowhere', 'not a folder'],
    ['describe max_itr', 'Did you mean max_iter'],
  ])('%j', expectComplaint);

  test.skipIf(process.platform === 'win32')('a pipe and a loop of links', () => {
    execFileSync('mkfifo', [path.join(folder, 'pipe.opt')]);
    fs.symlinkSync('loop.opt', path.join(folder, 'loop.opt'));
    expectComplaint('check pipe.opt', 'not a regular file');
    expectComplaint('check loop.opt', 'loop of links');
  });

  // Nothing is unreadable to root.
  test.skipIf(!process.getuid?.())('a file without permission', () => {
    fs.writeFileSync(path.join(folder, 'secret.opt'), '', { mode: 0 });
    expectComplaint('check secret.opt', 'permission denied');
  });
});

test('--host reaches check, resolve and describe', () => {
  const folder = folderWith({ 'ipopt.opt': 'run_sens yes\n' });
  for (const args of [
    ['check', '.'],
    ['resolve', 'ipopt.opt'],
    ['describe', 'run_sens'],
  ]) {
    const plain = cli(folder, ...args);
    expect(plain.stdout + plain.stderr, args[0]).toContain('sIPOPT');
    expect([plain.status > 0, cli(folder, ...args, '--host', 'sipopt').status], args[0]).toEqual([true, 0]);
  }
});

test.each(['if rand > 0.5, tuning; end', "system('cp a.opt ipopt.opt');"])(
  'resolve does not credit a default to %s',
  (line) => {
    const folder = folderWith({
      's.m': `mpopt = mpoption('opf.ac.solver', 'IPOPT', 'ipopt.opts.tol', 1e-5);\n${line}\nrunopf('case9', mpopt);\n`,
    });
    const { stdout } = cli(folder, 'resolve', 's.m');
    expect(stdout).toMatch(/max_iter +250 or another value +MATPOWER default; s\.m:2 may change it\n/);
    expect(stdout).toMatch(/ tol +1e-5.* or another value +ipopt\.opts, s\.m:1\n/);
    const json = cli(folder, 'resolve', 's.m', '--format', 'json');
    expect(json.json.solves[0].options.max_iter).toMatchObject({ role: expect.stringMatching(/user|file/), line: 2 });
    expect(json.stdout).not.toContain('otherwiseFrom');
  },
);

test('resolve says when GAMS sets an option', () => {
  const { stdout } = cli(folderWith({ 'ipopt.op2': 'tol 1e-6\n' }), 'resolve', 'ipopt.op2');
  expect(stdout).toContain('It is set by GAMS to yes if the objective is linear.');
});
