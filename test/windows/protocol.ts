import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { spawnServer } from '../../scripts/lsp-process';
import { crlf, IPOPT, projectWith, SOLVE } from './project';

const SPELLINGS = {
  'file:///c%3A/': (file) => URI.file(file).toString(),
  'file:///C:/': (file) => pathToFileURL(file).href,
};
const CAPABILITIES = {
  textDocument: { diagnostic: {}, codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
};

async function startServer(t, folder, spell) {
  const { connection, stop } = spawnServer(['dist/server.js', '--stdio']);
  t.after(stop);
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: spell(folder), capabilities: CAPABILITIES });
  await connection.sendNotification('initialized', {});
  const open = (name, text = fs.readFileSync(path.join(folder, name), 'utf8')) => {
    const uri = spell(path.join(folder, name));
    const languageId = name.endsWith('.m') ? 'matlab' : 'ipopt';
    void connection.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
    return {
      uri,
      ask: (method, more = {}) => connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...more }),
      resolve: () => connection.sendRequest('ipopt/resolve', { uri }),
      edited: (edits) => TextDocument.applyEdits(TextDocument.create(uri, languageId, 1, text), edits),
    };
  };
  return { connection, open };
}

for (const [spelling, spell] of Object.entries(SPELLINGS)) {
  test(`${spelling}: a script sees an unsaved option file of another case, which names the script`, async (t) => {
    const folder = projectWith({
      'study.m': `${IPOPT}mpopt.ipopt.opts.option_file_name = '$ROOT\\ipopt_a.opt';\n${SOLVE}`,
      'IPOPT_A.OPT': 'tol 1\n',
    });
    const { open } = await startServer(t, folder, spell);
    const options = open('IPOPT_A.OPT', 'tol 2\r\n');
    assert.equal((await options.resolve()).readers.length, 1);
    const script = open('study.m');
    const { tol } = (await script.resolve()).solves[0].options;
    assert.deepEqual([tol.value, tol.file], [2, options.uri]);
    assert.deepEqual(
      (await options.resolve()).readers.map((reader) => reader.script),
      [script.uri],
    );
  });

  test(`${spelling}: a fix and the formatter keep CRLF`, async (t) => {
    const { open } = await startServer(t, projectWith({ 'ipopt.opt': 'tol   1\nmax_iter 1e3\n' }), spell);
    const file = open('ipopt.opt');
    const { items } = await file.ask('diagnostic');
    const [{ edit }] = await file.ask('codeAction', { range: items[0].range, context: { diagnostics: items } });
    assert.equal(file.edited(edit.changes[file.uri]), crlf('tol   1\nmax_iter 1000\n'));
    const formatted = file.edited(await file.ask('formatting', { options: { tabSize: 2, insertSpaces: true } }));
    assert.equal(formatted, crlf('tol      1\nmax_iter 1e3\n'));
  });

  test(`${spelling}: a cure goes into the open option file, with CRLF`, async (t) => {
    const log = fs.readFileSync('examples/rescue/ipopt.out', 'utf8');
    const folder = projectWith({ 'ipopt.out': log, 'Ipopt.opt': 'sb yes\n' });
    const { connection, open } = await startServer(t, folder, spell);
    const file = open('Ipopt.opt');
    const { advice } = await connection.sendRequest('ipopt/explain', { log: spell(path.join(folder, 'ipopt.out')) });
    const { setting, action } = advice.find(({ kind }) => kind === 'cure');
    assert.deepEqual([action.edits[0].uri, file.edited(action.edits)], [file.uri, crlf(`sb yes\n${setting}\n`)]);
  });
}
