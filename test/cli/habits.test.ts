/** What users of ruff and ESLint expect of a checker. */
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli, inShell, piped } from '../support/cli';
import { folderWith } from '../support/scratch';

const checked = (folder, ...args) =>
  cli(folder, 'check', '--format', 'json', ...args).json.files.map((file) => file.path);

// util-linux's script gives the command a terminal.
describe.runIf(process.platform === 'linux')('on a terminal', () => {
  const folder = folderWith({ 'ipopt.opt': 'tol 1\n\tmax_iters 5 # \u001b[2J\n' });
  const shown = (env) => inShell(folder, `TERM=xterm ${env} script -qec '"$NODE" "$CLI" check .' /dev/null`).stdout;

  test('a diagnostic shows its line, with a caret under the slip', () => {
    expect(shown('NO_COLOR=1').split('\r\n').slice(1, 3)).toEqual([
      '    2 |  max_iters 5 # \\u001b[2J',
      '      |  ^^^^^^^^^',
    ]);
  });

  test('wide characters before the slip count as two columns', () => {
    const wide = folderWith({ 'ipopt.opt': 'output_file 結果 max_iters 5\n' });
    const { stdout } = inShell(wide, `NO_COLOR=1 script -qec '"$NODE" "$CLI" check .' /dev/null`);
    expect(stdout).toContain(`      | ${' '.repeat(17)}^^^^^^^^^\r`);
  });

  test('it is in colour, unless NO_COLOR is set', () => {
    expect(shown('NO_COLOR=')).toContain('\u001b[31merror:');
    expect(shown('NO_COLOR=1')).not.toContain('\u001b');
  });
});

describe('standard input', () => {
  const folder = folderWith({ 'sub/ipopt.opt': 'tol 0.5\n', 'sub/study.m': 'x = 1;\n' });

  test('is checked by its content', () => {
    expect(piped('max_iters 5\n', folder, 'check', '-')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^<stdin>:1:1: error: Ipopt has no option/),
    });
  });

  test('stands for the named file, in its folder', () => {
    const script = "runopf(c, mpoption('opf.ac.solver', 'IPOPT'))\n";
    const { stdout } = piped(script, folder, 'resolve', '-', '--stdin-filename', 'sub/study.m');
    expect(stdout).toMatch(/tol +0\.5 +Option file/);
  });

  test.each([
    ['tol = 1\r\n', 'sub/ipopt.opt', 'tol 1\r\n'],
    ['tol 1\n', 'sub/ipopt.opt', 'tol 1\n'],
    ['tol = 1\n', 'model.jl', 'tol = 1\n'],
  ])('%j as %s comes back whole from --fix, and no file changes', (input, name, output) => {
    expect(piped(input, folder, 'check', '--fix', '--stdin-filename', name)).toMatchObject({
      status: 0,
      stdout: output,
    });
    expect(fs.readFileSync(path.join(folder, 'sub/ipopt.opt'), 'utf8')).toBe('tol 0.5\n');
  });
});

test('--format github writes annotations that the text cannot break out of', () => {
  const { stdout } = cli(folderWith({ 'a,b/ipopt.opt': 'tol 1\nmax_iter 5%x\n' }), 'check', '--format', 'github', '.');
  expect(stdout.split('\n')[0]).toBe(
    '::error title=foreign-comment,file=a%2Cb/ipopt.opt,line=2,endLine=2,col=11,endColumn=12::"%25" does not start a comment. Ipopt refuses the file. Use #.',
  );
});

test('--fail-on sets the mildest severity that fails', () => {
  const folder = folderWith({ 'ipopt.opt': 'tol 1\ntol 2\n' });
  const status = (...args) => cli(folder, 'check', '.', ...args).status;
  expect([status(), ...['warning', 'hint', 'warn'].map((level) => status('--fail-on', level))]).toEqual([0, 1, 1, 2]);
});

describe('a folder check', () => {
  const names = ['a/ipopt.opt', 'a/old/ipopt.opt', 'b/x_draft.m'];
  const foreign = [
    'node_modules/ipopt.opt',
    '.git/ipopt.opt',
    'env/ipopt.opt',
    'env/pyvenv.cfg',
    'conda/ipopt.opt',
    'conda/conda-meta/x',
  ];
  const folder = folderWith(Object.fromEntries([...names, ...foreign].map((name) => [name, ''])));

  test.each([
    [[], names],
    [['old'], [names[0], names[2]]],
    [['a/', '*_draft.m'], []],
    [['./a/*.opt'], names.slice(1)],
    [['**/old/**'], [names[0], names[2]]],
    [['*.{opt,m}'], []],
  ])('without %j', (globs, expected) => {
    expect(checked(folder, '.', ...globs.flatMap((glob) => ['--exclude', glob]))).toEqual(expected.map(path.normalize));
  });

  test('enters an environment that is named', () => {
    expect(checked(folder, 'env')).toEqual([path.normalize('env/ipopt.opt')]);
  });
});

describe('wildcards', () => {
  const names = [
    'a.opt',
    'run (1)/b.opt',
    'run (1)/deep/c.opt',
    'run[2]/ipopt.opt',
    'node_modules/d.opt',
    '.git/e.opt',
  ];
  const folder = folderWith(Object.fromEntries(names.map((name) => [name, 'tol 1\n'])));

  test.each([
    ['*.opt', [names[0]]],
    ['**/*.opt', names.slice(0, 4)],
    ['run (?)/*/?.opt', [names[2]]],
    ['*[2]', [names[3]]],
    ['run (1)/**', names.slice(1, 3)],
  ])('%s', (pattern, expected) => expect(checked(folder, pattern)).toEqual(expected.map(path.normalize)));

  test('serve resolve too, and one that matches nothing fails', () => {
    expect(cli(folder, 'resolve', '?.opt').status).toBe(0);
    expect(cli(folder, 'check', '*.m')).toMatchObject({ status: 2, stderr: expect.stringContaining('*.m') });
  });

  test.skipIf(process.platform === 'win32')('are left alone where a file has that very name', () => {
    expect(checked(folderWith({ '*.opt': 'tol 1\n', 'a.opt': 'tol 1\n' }), '*.opt')).toEqual(['*.opt']);
  });
});

describe('--settings', () => {
  const folder = folderWith({
    'p/.vscode/settings.json': `\ufeff{ // ours\n "ipopt.version": "3.13", "ipopt.rules": { "duplicate-option": "error" },
      "ipopt.matpower.workingDirectory": "run", "editor.tabSize": 2, /* trailing comma */ }`,
    'p/run/ipopt.opt': 'max_wall_time 5\ntol 1\ntol 2\n',
    'p/study.m': "runopf(c, mpoption('opf.ac.solver', 'IPOPT'));\n",
    'broken.json': '{\n"ipopt.version" "3.13" }',
    'wrong.json': '{ "ipopt": { "version": "9" } }',
  });
  const found = (...args) =>
    cli(folder, 'check', 'p/study.m', '--settings', 'p/.vscode/settings.json', '--format', 'json', ...args)
      .json.files[0].diagnostics.map(({ severity, code }) => `${severity} ${code}`)
      .slice(-2);

  test('reads the keys, with paths from the workspace folder', () => {
    expect(found()).toEqual(['error other-version', 'error duplicate-option']);
  });

  test('a flag wins, and leaves the rest', () => {
    expect(found('--ipopt-version', '3.14', '--rule', 'no-effect=off')).toEqual(['error duplicate-option']);
  });

  test.each([
    ['broken.json', 'not valid JSON on line 2'],
    ['wrong.json', 'wrong.json: ipopt.version: "9" is not'],
    ['missing.json', 'does not exist'],
  ])('%s is refused', (file, message) => {
    expect(cli(folder, 'check', '.', '--settings', file)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

test('rule explains a rule with its real message', () => {
  const { stdout } = cli('.', 'rule', 'separator', 'unknown-solver');
  expect(stdout).toContain('"=" does not separate a name from its value.');
  expect(stdout).toContain('--fix mends it');
  expect(stdout).toContain('opf.ac.solver cannot be "IPOTP"');
  expect(cli('.', 'rule', 'seperator')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean separator?'),
  });
});
