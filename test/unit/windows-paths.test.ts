import { expect, test, vi } from 'vitest';
import { isInside } from '../../server/src/lsp/paths';
import { IPOPT, script, SOLVE } from '../support/project';

vi.mock('node:path', async (original) => ({ default: (await original()).win32 }));

test('scripts and settings may use either slash', () => {
  const code = `${IPOPT}addpath('lib\\été'); tune;\nmpopt.ipopt.opts.option_file_name = fullfile('..', 'My Runs', 'a.opt');${SOLVE}`;
  const files = '//- My Runs\\lib\\été\\tune.m\nmpopt.ipopt.opts.max_iter = 5;\n//- My Runs/a.opt\ntol 1\n';
  const { options, solves } = script(code + files, { matpower: { workingDirectory: '${workspaceFolder}/My Runs' } });
  expect(options).toMatchObject({
    max_iter: { value: 5 },
    tol: { value: 1 },
    option_file_name: { value: '..\\My Runs\\a.opt' },
  });
  expect(solves[0].optionFile).toBe('a.opt');
});

test('a workspace folder holds a file whatever the letter case, but not on another drive', () => {
  expect(['c:\\Work\\a.m', 'D:\\work\\a.m', 'C:\\work2\\a.m'].map((file) => isInside(file, 'C:\\work'))).toEqual([
    true,
    false,
    false,
  ]);
});
