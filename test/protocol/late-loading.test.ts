import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { startServer } from '../support/lsp-client';
import { folderWith } from '../support/scratch';

/** A copy of the built server that lacks every file with `word` in it. */
function serverWithout(word) {
  const files = fs.readdirSync('dist').filter((name) => /\.js(?:on)?$/.test(name));
  const kept = files
    .map((name) => [name, fs.readFileSync(`dist/${name}`, 'utf8')])
    .filter(([, code]) => !code.includes(word));
  return [path.join(folderWith(Object.fromEntries(kept)), 'server.js'), '--stdio'];
}

test('an option file needs no MATLAB code, and a script does', async () => {
  const files = {
    'ipopt.opt': 'max_iters 5 # ipopt-rule: unknown-solver=off\n',
    'study.m': "mpopt = mpoption('ipopt.opts.max_iters', 5);\n",
  };
  // Only the MATLAB parser spells this keyword.
  const { open } = await startServer({ files, args: serverWithout('end_unwind_protect') });
  const optionFile = open('ipopt.opt');
  expect(await optionFile.codes()).toEqual(['unknown-option']);
  expect((await optionFile.askAt('completion', 1, 0)).items.length).toBeGreaterThan(300);
  expect(await open('study.m').codes()).toEqual([]);
  expect(await (await startServer({ files })).open('study.m').codes()).toContain('unknown-option');
});

test('the search for its readers loads no MATLAB code for unrelated scripts', async () => {
  const files = { 'ipopt.opt': 'tol 1\n', 'case9.m': 'function mpc = case9(x)\nmpc.bus = [1 2];\n' };
  const lensesAmong = async (more) => {
    const server = await startServer({ files: { ...files, ...more }, args: serverWithout('end_unwind_protect') });
    return server.open('ipopt.opt').ask('codeLens');
  };
  expect(await lensesAmong({})).toEqual([]);
  // A request that fails is answered with null.
  expect(await lensesAmong({ 'study.m': "runopf('case9');\n" })).toBeNull();
});

test('an option file needs no log code, and a log does', async () => {
  const files = { 'ipopt.opt': 'max_iters 5\n', 'ipopt.out': 'EXIT: Restoration Failed!\n' };
  const outline = async (server) => server.open('ipopt.out', undefined, 'ipopt-log').ask('documentSymbol');
  const without = await startServer({ files, args: serverWithout('Restoration_Failed') });
  expect(await without.open('ipopt.opt').codes()).toEqual(['unknown-option']);
  expect(await outline(without)).toBeNull();
  expect(await outline(await startServer({ files }))).toHaveLength(1);
});
