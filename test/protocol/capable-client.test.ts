import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { eventually, startServer } from '../support/lsp-client';
import { IPOPT, SOLVE } from '../support/project';

test('an option file is diagnosed, fixed, completed and explained', async () => {
  const server = await startServer();
  const file = server.open('ipopt.opt', '# 😀\r\nmax_iters 5\r\nTOL = 1\r\ntol 2\r\n');
  const { items } = await file.ask('diagnostic');
  expect(items).toMatchObject([
    {
      code: 'unknown-option',
      severity: 1,
      range: { start: { line: 1, character: 0 }, end: { line: 1, character: 9 } },
    },
    { code: 'name-case' },
    { code: 'separator' },
    { code: 'duplicate-option', severity: 2, tags: [1], relatedInformation: [{ location: { uri: file.uri } }] },
  ]);
  const [rename] = await file.actions({ only: ['quickfix'] });
  expect(file.edited(rename.edit.changes[file.uri])).toContain('\r\nmax_iter 5\r\n');
  const [fixAll, ...others] = await file.actions({ only: ['source.fixAll'] });
  expect([file.edited(fixAll.edit.changes[file.uri]), others]).toEqual([
    '# 😀\r\nmax_iters 5\r\ntol 1\r\ntol 2\r\n',
    [],
  ]);
  const list = await file.askAt('completion', 4, 0);
  const item = list.items.find(({ label }) => label === 'mu_strategy');
  expect(item).toMatchObject({
    detail: 'choice, default monotone',
    textEditText: 'mu_strategy ',
    command: { command: 'editor.action.triggerSuggest' },
  });
  expect(list.items.find(({ label }) => label === 'quasi-newton')).toMatchObject({
    insertTextFormat: 2,
    textEditText: expect.stringContaining('${2:10}'),
  });
  expect((await server.connection.sendRequest('completionItem/resolve', item)).documentation.value).toContain(
    "MATPOWER's default: `adaptive`",
  );
  expect((await file.askAt('hover', 3, 1)).contents).toMatchObject({
    kind: 'markdown',
    value: expect.stringContaining('#OPT_tol'),
  });
  expect(server.sent('textDocument/publishDiagnostics')).toEqual([]);
});

test('an option file is formatted, outlined and folded', async () => {
  const file = (await startServer()).open('ipopt.opt', '# Limits\ntol 1\nmax_iter   5\n');
  expect(file.edited(await file.ask('formatting', { options: { tabSize: 4, insertSpaces: true } }))).toBe(
    '# Limits\ntol      1\nmax_iter 5\n',
  );
  expect(await file.ask('documentSymbol')).toMatchObject([
    { name: 'Limits', children: [{ name: 'tol' }, { name: 'max_iter' }] },
  ]);
  expect(await file.ask('foldingRange')).toMatchObject([{ startLine: 0, endLine: 2 }]);
});

test('an encoding that the editor hides is found on disk, and its fix saves the file', async () => {
  const server = await startServer({ files: { 'ipopt.opt': Buffer.from('\ufefftol 1\n', 'utf16le') } });
  const file = server.open('ipopt.opt', 'tol 1\n');
  expect(await file.codes()).toEqual(['encoding']);
  expect(await file.actions({ only: ['source.fixAll'], triggerKind: 2 })).toEqual([]);
  const [{ command }] = await file.actions();
  await server.connection.sendRequest('workspace/executeCommand', command);
  expect(fs.readFileSync(path.join(server.root, 'ipopt.opt'), 'latin1')).toBe('tol 1\n');
  expect(await file.codes()).toEqual([]);
  await file.close();
  await expect(server.connection.sendRequest('workspace/executeCommand', command)).rejects.toThrow(
    'not an open option file',
  );
});

test('a resolution follows unsaved edits and changes on disk', async () => {
  const files = {
    'a.m': `${IPOPT}mpopt.ipopt.opt_fname = 'mine';${SOLVE}`,
    'mine.m': 'function o = mine(o, ~)\no.max_iter = 1;\n',
  };
  const server = await startServer({ files });
  const script = server.open('a.m');
  expect((await script.options()).max_iter).toMatchObject({ value: 1, file: server.uriOf('mine.m'), line: 2 });
  expect(await script.askAt('definition', 1, 26)).toMatchObject({ uri: server.uriOf('mine.m') });
  expect(await script.ask('codeLens')).toMatchObject([
    { command: { command: 'ipopt.resolveEffectiveOptions', arguments: [script.uri, 0] } },
  ]);

  const helper = server.open('mine.m', 'function o = mine(o, ~)\no.max_iter = -2;\no.\n');
  expect((await script.options()).max_iter).toMatchObject({ value: -2, refused: true });
  expect([await helper.codes(), await script.codes()]).toEqual([['out-of-range'], ['out-of-range']]);
  expect((await helper.askAt('completion', 2, 2)).items.length).toBeGreaterThan(300);
  await helper.close();
  expect((await script.options()).max_iter.value).toBe(1);

  expect(JSON.stringify(server.sent('client/registerCapability'))).toContain('workspace/didChangeWatchedFiles');
  fs.writeFileSync(path.join(server.root, 'ipopt.opt'), 'max_iter 3\n');
  server.heard.length = 0;
  await server.connection.sendNotification('workspace/didChangeWatchedFiles', {
    changes: [{ uri: server.uriOf('ipopt.opt'), type: 1 }],
  });
  await eventually(() =>
    expect(server.heard.map(({ method }) => method)).toEqual(
      expect.arrayContaining(['ipopt/didChange', 'workspace/diagnostic/refresh']),
    ),
  );
  expect((await script.options()).max_iter.value).toBe(3);
});

test('what a script finds in an option file shows there, each fault once', async () => {
  const server = await startServer();
  const file = server.open('ipopt.opt', 'print_level 5\ntol 1\ntol 2\n');
  expect(await file.codes()).toEqual(['duplicate-option']);
  const script = server.open('a.m', IPOPT + SOLVE);
  expect(await file.codes()).toEqual(['duplicate-option', 'console-level']);
  await script.close();
  expect(await file.codes()).toEqual(['duplicate-option']);
});

test('each workspace folder has its own settings, which apply without a restart', async () => {
  const settings = { old: { version: '3.12' }, new: { optionsListing: 'mine.txt' } };
  const files = { 'new/mine.txt': 'my_knob                       ("a")\n' };
  const server = await startServer({
    files,
    folders: ['old', 'new'],
    settings: (uri) => settings[uri.includes('/old/') ? 'old' : 'new'],
  });
  const [older, newer] = ['old', 'new'].map((folder) =>
    server.open(`${folder}/sub/ipopt.opt`, 'max_wall_time 5\nmy_knob b\n'),
  );
  expect([await older.codes(), await newer.codes(), await older.hints()]).toEqual([
    ['other-version', 'unknown-option'],
    [],
    [],
  ]);
  settings.old = { extraOptions: ['my_knob'], inlayHints: { defaults: true } };
  await server.connection.sendNotification('workspace/didChangeConfiguration', { settings: null });
  expect([await older.codes(), await older.hints()]).toMatchObject([[], [{ label: 'default 1e20' }]]);
});

test('bad settings are told once, and the defaults hold', async () => {
  const server = await startServer({ settings: () => ({ version: ['x'], optionsListing: 'nowhere.txt' }) });
  for (const name of ['ipopt.opt', 'ipopt2.opt'])
    expect(await server.open(name, 'max_wall_time 5\n').codes()).toEqual([]);
  expect(server.sent('window/showMessage').map(({ message }) => message.split(':')[0])).toEqual([
    'ipopt.version',
    'ipopt.optionsListing',
  ]);
});

test('untitled documents work, in the workspace folder', async () => {
  const server = await startServer({ files: { 'ipopt.opt': 'tol 0.5\n' } });
  expect(await server.open('untitled:Untitled-1', 'tol 0\n').codes()).toEqual(['out-of-range']);
  expect((await server.open('untitled:Untitled-2', IPOPT + SOLVE, 'matlab').options()).tol.value).toBe(0.5);
});

test('a URI comes back as the client spelt it', async () => {
  const server = await startServer();
  const script = server.open('a.m', IPOPT + SOLVE);
  const uri = decodeURI(server.uriOf('ipopt.opt'));
  await server.connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'ipopt', version: 1, text: 'tol 2\n' },
  });
  expect((await script.options()).tol).toMatchObject({ value: 2, file: uri });
});

test('a file past the size limit gets one message', async () => {
  const file = (await startServer()).open('ipopt.opt', 'tol 1\n'.repeat(400_000));
  expect((await file.ask('diagnostic')).items).toMatchObject([
    { code: 'limit-reached', message: expect.stringContaining('2 MB') },
  ]);
});

test('a request that fails is logged, and the server goes on', async () => {
  const server = await startServer();
  const file = server.open('ipopt.opt', 'tol 0\n');
  expect(await file.ask('hover')).toBe(null);
  expect(server.sent('window/logMessage')).toMatchObject([{ type: 1 }]);
  expect(await file.codes()).toEqual(['out-of-range']);
});
