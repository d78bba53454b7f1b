import { expect, test } from 'vitest';
import { cli } from '../support/cli';
import { startServer } from '../support/lsp-client';
import { folderWith } from '../support/scratch';

const files = {
  'a.m': "runopf('case9', mpoption('opf.ac.solver', 'IPOPT'));\n",
  'new/ipopt.opt': 'tol 1\n',
  'old/ipopt.opt': 'tol 2\n',
};
const NEW = { workingDirectory: 'new', codeLens: false };
const OLD = { workingDirectory: 'old', codeLens: false };
const DEFAULTS = { workingDirectory: '', codeLens: true };

test.each([
  ['no name', { ...DEFAULTS, matpower: DEFAULTS }, 1e-8, 1],
  ['the new names', { ...NEW, matpower: DEFAULTS }, 1, 0],
  ['the former names, beside the defaults that VS Code sends', { ...DEFAULTS, matpower: OLD }, 2, 0],
  ['the former names, written flat', { 'matpower.workingDirectory': 'old', 'matpower.codeLens': false }, 2, 0],
  ['both', { ...NEW, matpower: OLD }, 1, 0],
])('settings with %s', async (_, settings, tol, lenses) => {
  for (const how of [{ settings: () => settings }, { initializationOptions: settings }]) {
    const script = (await startServer({ files, ...how })).open('a.m');
    expect((await script.options()).tol.value).toBe(tol);
    expect(await script.ask('codeLens')).toHaveLength(lenses);
  }
  const folder = folderWith({ ...files, 'settings.json': JSON.stringify({ ipopt: settings }) });
  const resolved = (...flags) =>
    cli(folder, 'resolve', 'a.m', '--settings', 'settings.json', '--format', 'json', ...flags);
  expect(resolved().json.solves[0].options.tol.value).toBe(tol);
  expect(resolved('--cwd', 'new').json.solves[0].options.tol.value).toBe(1);
});

test('a bad value is told of under the name that it was given', () => {
  const folder = folderWith({ ...files, 'settings.json': '{ "ipopt.matpower.codeLens": 1 }' });
  expect(cli(folder, 'check', '.', '--settings', 'settings.json').stderr).toContain(
    'ipopt.matpower.codeLens: 1 is not',
  );
});
