/** An answer holds for the disk as it is now, though the client reports no change. */
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { CAPABLE, eventually, startServer } from '../support/lsp-client';
import { IPOPT, SOLVE } from '../support/project';

async function study(files, code = '', more = {}) {
  const server = await startServer({ files, ...more });
  const at = (name) => path.join(server.root, name);
  const script = server.open('a.m', IPOPT + code + SOLVE);
  return { server, script, at, tol: async () => (await script.options()).tol.value };
}

test('a file that is made, rewritten at once and removed', async () => {
  const { at, tol } = await study({});
  const usual = await tol();
  for (const value of [1, 2, 3, 4, 5]) {
    fs.writeFileSync(at('ipopt.opt'), `tol ${value}\n`);
    expect(await tol()).toBe(value);
  }
  fs.rmSync(at('ipopt.opt'));
  expect(await tol()).toBe(usual);
});

test('a folder that is moved into place', async () => {
  const { at, tol } = await study({ 'run/ipopt.opt': 'tol 1\n', 'next/ipopt.opt': 'tol 2\n' }, 'cd run');
  expect(await tol()).toBe(1);
  fs.renameSync(at('run'), at('old'));
  fs.renameSync(at('next'), at('run'));
  expect(await tol()).toBe(2);
});

test('a function that is only in an editor, and then on the disk', async () => {
  const { server, script, at, tol } = await study({}, 'mpopt = tighten(mpopt);');
  const tighten = (value) => `function m = tighten(m)\nm.ipopt.opts.tol = ${value};\n`;
  expect((await script.options()).tol.known).toBe(false);
  const unsaved = server.open('tighten.m', tighten(1));
  expect(await tol()).toBe(1);
  unsaved.close();
  expect((await script.options()).tol.known).toBe(false);
  fs.writeFileSync(at('tighten.m'), tighten(2));
  expect(await tol()).toBe(2);
});

test('a file that the script only looks for', async () => {
  const code = "mpopt.ipopt.opts.tol = 1;\nif exist('tight.txt', 'file'), mpopt.ipopt.opts.tol = 2; end";
  const { at, tol } = await study({}, code);
  expect(await tol()).toBe(1);
  fs.writeFileSync(at('tight.txt'), '');
  expect(await tol()).toBe(2);
});

test('a new folder under genpath, with few watchers however many folders there are', async () => {
  const helper = (value) => `function t = my_tol()\nt = ${value};\n`;
  const files = Object.fromEntries(Array.from({ length: 100 }, (_, i) => [`lib/m${i}/data.txt`, '']));
  const code = "addpath(genpath('lib'));\nmpopt.ipopt.opts.tol = my_tol();";
  const { server, at, tol } = await study({ ...files, 'lib/z/my_tol.m': helper(1) }, code);
  expect(await tol()).toBe(1);
  fs.mkdirSync(at('lib/m7/new'));
  fs.writeFileSync(at('lib/m7/new/my_tol.m'), helper(2));
  expect(await tol()).toBe(2);
  expect(server.sent('client/registerCapability').length).toBeLessThan(5);
});

describe.skipIf(process.platform === 'win32')('ipopt.opt is a link', () => {
  async function linked() {
    const made = await study({ 'shared/tight.opt': 'tol 1\n', 'shared/loose.opt': 'tol 9\n' });
    fs.symlinkSync('shared/tight.opt', made.at('ipopt.opt'));
    expect(await made.tol()).toBe(1);
    return made;
  }

  test('its target is saved, or it is pointed elsewhere', async () => {
    const { at, tol } = await linked();
    fs.writeFileSync(at('shared/tight.opt'), 'tol 2\n');
    expect(await tol()).toBe(2);
    fs.rmSync(at('ipopt.opt'));
    fs.symlinkSync('shared/loose.opt', at('ipopt.opt'));
    expect(await tol()).toBe(9);
  });

  test('its target has unsaved changes, whether or not the link is open too', async () => {
    const { server, tol } = await linked();
    const target = server.open('shared/tight.opt', 'tol 3\n');
    expect(await tol()).toBe(3);
    server.open('ipopt.opt', 'tol 1\n');
    target.change('tol 4\n');
    expect(await tol()).toBe(4);
    await target.close();
    expect(await tol()).toBe(1);
  });
});

test.each([
  ['watches no files', {}],
  ['cannot be told to ask again', { textDocument: CAPABLE.textDocument }],
])('a client that %s is sent the new diagnostics', async (_, capabilities) => {
  const { script, at } = await study({ 'ipopt.opt': 'tol 1\n' }, '', { capabilities });
  await eventually(() => expect(script.pushed()).toEqual([]));
  fs.writeFileSync(at('ipopt.opt'), 'tol x\n');
  await eventually(() => expect(script.pushed()).toMatchObject([{ code: 'option-file-refused' }]));
});

test('a listing that changes', async () => {
  const server = await startServer({ settings: () => ({ optionsListing: 'mine.txt' }) });
  const file = server.open('ipopt.opt', 'my_knob b\n');
  expect(await file.codes()).toEqual(['unknown-option']);
  fs.writeFileSync(path.join(server.root, 'mine.txt'), 'my_knob                       ("a")\n');
  expect(await file.codes()).toEqual([]);
});
