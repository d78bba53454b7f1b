/** What the protocol promises to any client. */
import { expect, onTestFinished, test } from 'vitest';
import { spawnServer } from '../../scripts/lsp-process';
import { CAPABLE, startServer } from '../support/lsp-client';
import { IPOPT, SOLVE } from '../support/project';

test('a client is offered no command that it has not named', async () => {
  const server = await startServer({
    capabilities: { ...CAPABLE, experimental: undefined },
    files: { 'ipopt.opt': '\ufeffmax_iters 1\n' },
  });
  const file = server.open('ipopt.opt', 'max_iters 1\n');
  const offered = [...(await file.actions()), ...(await file.askAt('completion', 1, 0)).items];
  expect(await file.codes()).toEqual(['encoding', 'unknown-option']);
  expect(offered[0].title).toContain('max_iter');
  expect(offered.filter(({ command, title, edit }) => command || (title && !edit))).toEqual([]);
  expect(server.capabilities.codeLensProvider).toBeUndefined();
  expect(await server.open('a.m', IPOPT + SOLVE).ask('codeLens')).toEqual([]);
});

test('a document that is not ours gets no diagnostic and no edit', async () => {
  const file = (await startServer()).open('model.jl', 'tol = 1e-7\nmax_iter = 5\n', 'julia');
  const formatted = await file.ask('formatting', { options: { tabSize: 4, insertSpaces: true } });
  expect([await file.codes(), await file.actions(), formatted]).toEqual([[], [], null]);
});

test.each([[null], [{}], [[]], [{ inlayHints: { defaults: true } }]])(
  'initializationOptions hold where the settings %j are silent',
  async (settings) => {
    const server = await startServer({ initializationOptions: { version: '3.12' }, settings: () => settings });
    await server.connection.sendNotification('workspace/didChangeConfiguration', { settings });
    expect(await server.open('ipopt.opt', 'max_wall_time 5\n').codes()).toEqual(['other-version']);
  },
);

test('requests before initialize and after shutdown are refused, and notifications dropped', async () => {
  const { connection, stop } = spawnServer(['dist/server.js', '--stdio']);
  onTestFinished(stop);
  connection.listen();
  const textDocument = { uri: 'untitled:a', languageId: 'ipopt', version: 1, text: 'tol 1\n' };
  const open = () => connection.sendNotification('textDocument/didOpen', { textDocument });
  const hover = () =>
    connection.sendRequest('textDocument/hover', { textDocument, position: { line: 0, character: 1 } });
  const initialize = () => connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  await open();
  await expect(hover()).rejects.toMatchObject({ code: -32002 });
  await expect(connection.sendRequest('shutdown')).rejects.toMatchObject({ code: -32002 });
  await initialize();
  await expect(initialize()).rejects.toMatchObject({ code: -32600 });
  expect(await hover()).toBe(null);
  await open();
  expect(await hover()).toHaveProperty('contents');
  expect(await connection.sendRequest('shutdown')).toBe(null);
  await expect(hover()).rejects.toMatchObject({ code: -32600 });
});
