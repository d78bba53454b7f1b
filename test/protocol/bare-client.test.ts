/** A client that declares no capability gets nothing that needs one. */
import { expect, test } from 'vitest';
import { eventually, startServer } from '../support/lsp-client';
import { IPOPT, SOLVE } from '../support/project';

const bare = (more = {}) => startServer({ capabilities: {}, ...more });
const codesOf = (document) => document.pushed()?.map(({ code }) => code);

test('diagnostics are pushed, without tags, and are cleared on closing', async () => {
  const server = await bare({ args: ['dist/cli.js', 'lsp', '--stdio'] });
  const file = server.open('ipopt.opt', 'tol 1\ntol 2\n');
  await eventually(() => expect(codesOf(file)).toEqual(['duplicate-option']));
  expect(Object.keys(file.pushed()[0]).sort()).toEqual(['code', 'message', 'range', 'severity', 'source']);
  await file.close();
  await eventually(() => expect(file.pushed()).toEqual([]));
  expect(server.capabilities.diagnosticProvider).toBeUndefined();
  expect(
    server.heard.filter(({ method }) => !/^(textDocument\/publishDiagnostics|ipopt\/didChange)$/.test(method)),
  ).toEqual([]);
});

test("a script's diagnostics follow the option file beside it", async () => {
  const server = await bare();
  const [script, file] = [server.open('a.m', IPOPT + SOLVE), server.open('ipopt.opt', 'tol 1\n')];
  await eventually(() => expect(codesOf(script)).toEqual([]));
  file.change('tol x\n');
  await eventually(() => expect(codesOf(script)).toEqual(['option-file-refused']));
});

test('settings come with the start, or are pushed', async () => {
  const server = await bare({ initializationOptions: { version: '3.12' } });
  const file = server.open('ipopt.opt', 'max_wall_time 5\n');
  await eventually(() => expect(codesOf(file)).toEqual(['other-version']));
  await server.connection.sendNotification('workspace/didChangeConfiguration', {
    settings: { ipopt: { version: '3.14' } },
  });
  await eventually(() => expect(codesOf(file)).toEqual([]));
});

test.each([
  ['a word', 'max_i', 5, [0, 5]],
  ['the start of a word', 'max_i', 0, [0, 5]],
  ['a prefix', 'resto.', 6, [6, 6]],
])('at %s, each completion says what it replaces', async (_, text, character, [start, end]) => {
  const { items } = await (await bare()).open('ipopt.opt', text).askAt('completion', 0, character);
  expect(items.find(({ label }) => label === 'max_iter').textEdit).toEqual({
    range: { start: { line: 0, character: start }, end: { line: 0, character: end } },
    newText: 'max_iter ',
  });
});

test('hovers, snippets and symbols are plain', async () => {
  const file = (await bare()).open('ipopt.opt', '# Limits\ntol 1\n');
  expect((await file.askAt('hover', 1, 1)).contents).toEqual({
    kind: 'plaintext',
    value: expect.not.stringMatching(/[`*\\]/),
  });
  const list = await file.askAt('completion', 2, 0);
  expect(list.itemDefaults).toBeUndefined();
  expect(
    list.items.filter(({ insertText, insertTextFormat }) => insertTextFormat === 2 || insertText.includes('$')),
  ).toEqual([]);
  expect(await file.ask('documentSymbol')).toMatchObject([
    { name: 'Limits' },
    { name: 'tol', containerName: 'Limits', location: { uri: file.uri } },
  ]);
});

test('a fix is a command that has the client apply the edit', async () => {
  const server = await bare({ capabilities: { workspace: { applyEdit: true } } });
  const file = server.open('ipopt.opt', 'tol = 1\n');
  const [command] = await file.actions();
  await server.connection.sendRequest('workspace/executeCommand', command);
  expect(file.edited(server.sent('workspace/applyEdit')[0].edit.changes[file.uri])).toBe('tol 1\n');
});
