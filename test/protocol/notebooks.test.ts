import { expect, test } from 'vitest';
import { eventually, startServer } from '../support/lsp-client';

const CELLS = [
  "import pyomo.environ as pyo\nsolver = pyo.SolverFactory('ipopt')",
  'Some *prose*',
  "%env A=1\nsolver.options['max_iter'] = 1e4",
  'solver.solve(model)',
];

async function openNotebook(server) {
  const { connection } = server;
  const notebookDocument = { uri: server.uriOf('study.ipynb'), notebookType: 'jupyter-notebook', version: 1 };
  const uris = CELLS.map((_, i) => `${notebookDocument.uri.replace('file', 'vscode-notebook-cell')}#${i}`);
  await connection.sendNotification('notebookDocument/didOpen', {
    notebookDocument: { ...notebookDocument, cells: uris.map((document, i) => ({ kind: i === 1 ? 1 : 2, document })) },
    cellTextDocuments: CELLS.map((text, i) => ({
      uri: uris[i],
      languageId: i === 1 ? 'markdown' : 'python',
      version: 1,
      text,
    })),
  });
  const change = (cells) =>
    connection.sendNotification('notebookDocument/didChange', { notebookDocument, change: { cells } });
  return {
    ...server,
    uris,
    change,
    ask: (method, i, more = {}) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uris[i] }, ...more }),
    type: (i, text) => change({ textContent: [{ document: { uri: uris[i], version: 2 }, changes: [{ text }] }] }),
  };
}

const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

test('each cell gets its own diagnostics, fixes, hover and lens', async () => {
  const { ask, uris, connection } = await openNotebook(await startServer());
  const found = await Promise.all(CELLS.map(async (_, i) => (await ask('diagnostic', i)).items));
  expect(found).toMatchObject([[], [], [{ code: 'integer-notation', severity: 1, range: range(1, 29, 32) }], []]);
  const actions = await ask('codeAction', 2, { range: range(1, 30, 30), context: { diagnostics: [] } });
  expect(actions.map(({ edit }) => edit.changes[uris[2]])).toEqual([
    [{ range: range(1, 29, 32), newText: '10000' }],
    [{ range: range(1, 30, 32), newText: '0000' }],
  ]);
  expect(await ask('hover', 2, { position: { line: 1, character: 18 } })).toMatchObject({
    contents: { value: expect.stringContaining('line 1 of cell 4') },
    range: range(1, 16, 24),
  });
  expect([await ask('codeLens', 2), await ask('codeLens', 3)]).toMatchObject([[], [{ range: range(0, 0, 12) }]]);
  expect((await connection.sendRequest('ipopt/resolve', { uri: uris[3] })).solves).toMatchObject([
    { options: { max_iter: { file: uris[2], cell: 3, line: 2, error: expect.stringContaining('10000') } } },
  ]);
});

test('a cell is completed from the cells before it', async () => {
  const { ask, type } = await openNotebook(await startServer());
  await type(2, "solver.options['mu_");
  const { items, itemDefaults } = await ask('completion', 2, { position: { line: 0, character: 19 } });
  expect(itemDefaults.editRange).toEqual(range(0, 16, 19));
  expect(items.map(({ textEditText }) => textEditText)).toContain("mu_init'] = ");
});

test('a change to one cell, or to their order, shows in the others', async () => {
  const { type, change, uris, sent } = await openNotebook(await startServer({ capabilities: {} }));
  const pushed = () =>
    sent('textDocument/publishDiagnostics')
      .findLast(({ uri }) => uri === uris[2])
      ?.diagnostics.map(({ severity }) => severity);
  await eventually(() => expect(pushed()).toEqual([1]));
  await change({ structure: { array: { start: 3, deleteCount: 1 }, didClose: [{ uri: uris[3] }] } });
  await eventually(() => expect(pushed()).toEqual([2]));
  await type(0, "import pyomo.environ as pyo\nsolver = pyo.SolverFactory('glpk')");
  await eventually(() => expect(pushed()).toEqual([]));
  expect(uris).toEqual(expect.arrayContaining(sent('textDocument/publishDiagnostics').map(({ uri }) => uri)));
});

test('a notebook that the panel has read from the disk is served once it is opened', async () => {
  const cells = [{ cell_type: 'code', source: `${CELLS[0]}\n${CELLS[3]}` }];
  const server = await startServer({ files: { 'study.ipynb': JSON.stringify({ cells }) } });
  const resolve = () => server.connection.sendRequest('ipopt/resolve', { uri: server.uriOf('study.ipynb') });
  expect((await resolve()).solves).toMatchObject([{ cell: 1 }]);
  const { ask } = await openNotebook(server);
  expect(await ask('codeLens', 3)).toHaveLength(1);
  expect((await resolve()).solves).toMatchObject([{ cell: 4 }]);
});
