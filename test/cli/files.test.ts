/** No file is damaged, and none that is not ours is touched. */
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli, inShell } from '../support/cli';
import { IPOPT, SOLVE } from '../support/project';
import { folderWith } from '../support/scratch';

const contentOf = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');

describe.skipIf(process.platform === 'win32')('a write that fails', () => {
  const text = `tol = 1e-7\n${'# a remark\n'.repeat(300)}`;

  test('leaves the file as it was, and nothing beside it', () => {
    const folder = folderWith({ 'ipopt.opt': text });
    const { status, stderr, stdout } = inShell(folder, 'ulimit -f 1; cli check --fix ipopt.opt');
    expect([status, stderr]).toEqual([
      2,
      expect.stringContaining('ipopt.opt cannot be written, and is left as it was'),
    ]);
    expect(stdout).not.toMatch(/Fixed|No problems/);
    expect([contentOf(folder, 'ipopt.opt'), fs.readdirSync(folder)]).toEqual([text, ['ipopt.opt']]);
  });

  test.each([
    'ulimit -f 1; cli describe > out.txt',
    'ulimit -f 0; cli --help > out.txt',
    ...(fs.existsSync('/dev/full') ? ['cli describe tol > /dev/full'] : []),
  ])('to standard output is told: %s', (line) => {
    const { status, stderr } = inShell(folderWith(), line);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^ipopt-options: The output cannot be written: .*\n$/)]);
  });

  test('is no failure when the reader has had enough', () => {
    expect(inShell('.', 'set -o pipefail; cli describe | head -c 1')).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('the kind of a named file', () => {
  const slip = 'tol = 1e-7\nmax_iter = 100\n';

  test('anything else is left alone, with a message', () => {
    const files = {
      'model.jl': slip,
      'ipopt_settings.r': slip,
      'model.gms': slip,
      'notes.md': '# Settings\ntol 1e-7\nSome words\n',
      'config.yaml': 'tol: 1e-7\n',
      'params.nim': slip,
      'setup.cfg': slip,
      'conopt.opt': 'rtmaxv = 1e10\n',
      'KNITRO.OPT': slip,
      'other.opt': 'rtmaxv = 1e10\nlfnicr = 500\n',
      'db.opt': 'default-character-set=utf8\n',
      'notes.txt': 'We tried this:\ntol = 1e-7\nIt did not help.\n',
      run: `#!/bin/sh\n${slip}`,
      solve: `${slip}print(tol)\n`,
      'image.png': '\x89PNG\0\0\0\rIHDR',
    };
    const folder = folderWith(files);
    const names = Object.keys(files);
    const { status, stdout, stderr } = cli(folder, 'check', '--fix', ...names);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^Nothing to check/)]);
    expect(stderr.match(/\S+(?= is not an Ipopt option file.*left alone)/g)).toEqual(names);
    expect(names.map((name) => contentOf(folder, name))).toEqual(Object.values(files));
  });

  test('an option file of any name is checked and fixed', () => {
    const files = {
      'hs071.opt': slip,
      'hs071.opt.bak': slip,
      'options.txt': `% tight\r\n${slip.toUpperCase()}`,
      'wide.txt': Buffer.from(`\ufeff${slip}`, 'utf16le'),
      'mac.txt': `# tight\r${slip.replaceAll('\n', '\r')}`,
      options: slip,
      'quoted.txt': '"tol" "1e-7"\n"max_iter" 1e2\n',
      'run.cfg': 'tol 1e-7\nmax_iter 1e2\n',
      'marked.ini': `# ipopt-version: 3.12\n${slip}`,
    };
    const { json } = cli(folderWith(files), 'check', '--fix', '--format', 'json', ...Object.keys(files));
    expect(json.files).toMatchObject(
      Object.keys(files).map((name) => ({ path: name, fixed: true, options: { tol: 1e-7, max_iter: 100 } })),
    );
  });

  test('so is one that holds only slips', () => {
    const files = { 'a.opt': 'bogus 1\n', 'b.txt': 'max_iters 5\ntolerance 1\n' };
    const { json } = cli(folderWith(files), 'check', '--format', 'json', ...Object.keys(files));
    expect(json.files.map(({ loads }) => loads)).toEqual([false, false]);
  });

  test('resolve takes a script of any name, and nothing else', () => {
    const folder = folderWith({ study: IPOPT + SOLVE, 'model.jl': slip });
    expect(cli(folder, 'resolve', '--format', 'json', 'study').json.solves).toHaveLength(1);
    expect(cli(folder, 'resolve', 'model.jl')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('left alone'),
    });
  });

  test('a file that is left alone is not counted, and hides no error', () => {
    const folder = folderWith({ 'model.jl': slip, 'ipopt.opt': 'tol 0\n' });
    expect(cli(folder, 'check', 'model.jl', 'ipopt.opt')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('1 error in 1 file.'),
    });
  });
});

test('a folder with nothing to check says so', () => {
  const folder = folderWith({ 'readme.txt': '' });
  const said = expect.stringContaining('Nothing to check');
  expect(cli(folder, 'check', '.')).toMatchObject({ status: 0, stdout: said });
  expect(cli(folder, 'check', '.', '--format', 'json')).toMatchObject({ status: 0, stderr: said, json: { files: [] } });
});

test('a fault is printed once, and as an error, though a script that may not run also finds it', () => {
  const folder = folderWith({ 'ipopt.opt': 'tol 0\n', 'study.m': `${IPOPT}if rand > 0.5${SOLVE}end\n` });
  expect(cli(folder, 'check', '.').stdout.match(/^ipopt\.opt.*?: \w+/gm)).toEqual(['ipopt.opt:1:5: error']);
});
