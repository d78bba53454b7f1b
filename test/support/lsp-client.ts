import path from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { spawnServer } from '../../scripts/lsp-process';
import { COMMANDS } from '../../server/src/lsp/protocol';
import { folderWith } from './scratch';

export const CAPABLE = {
  experimental: { commands: Object.values(COMMANDS) },
  workspace: {
    configuration: true,
    workspaceFolders: true,
    didChangeWatchedFiles: { dynamicRegistration: true, relativePatternSupport: true },
    diagnostics: { refreshSupport: true },
  },
  textDocument: {
    diagnostic: {},
    publishDiagnostics: { tagSupport: { valueSet: [1] }, relatedInformation: true },
    hover: { contentFormat: ['markdown'] },
    completion: {
      completionItem: { snippetSupport: true, documentationFormat: ['markdown'] },
      completionList: { itemDefaults: ['editRange'] },
    },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

/** Starts the built server on a new folder that holds `files`. `settings` answers its configuration requests, by URI. */
export async function startServer({
  files = {},
  capabilities = CAPABLE,
  folders = [''],
  settings = () => ({}),
  args = ['dist/server.js', '--stdio'],
  ...params
} = {}) {
  const root = folderWith(files);
  const uriOf = (name) => (name.startsWith('untitled:') ? name : URI.file(path.join(root, name)).toString());
  const { connection, stop } = spawnServer(args);
  onTestFinished(stop);
  /** Everything that the server has sent unasked. */
  const heard = [];
  connection.onNotification((method, params) => void heard.push({ method, params }));
  connection.onRequest((method, params) => {
    heard.push({ method, params });
    return method === 'workspace/configuration' ? params.items.map(({ scopeUri }) => settings(scopeUri)) : null;
  });
  connection.listen();
  const workspaceFolders = folders.map((name) => ({ name, uri: uriOf(name) }));
  const initialized = await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities,
    workspaceFolders,
    ...params,
  });
  await connection.sendNotification('initialized', {});
  const sent = (method) => heard.filter((message) => message.method === method).map((message) => message.params);

  function open(name, text = files[name], languageId = name.endsWith('.m') ? 'objective-c' : 'ipopt') {
    const textDocument = { uri: uriOf(name) };
    let document = TextDocument.create(textDocument.uri, languageId, 1, text);
    void connection.sendNotification('textDocument/didOpen', {
      textDocument: { ...textDocument, languageId, version: 1, text },
    });
    const ask = (method, more = {}) => connection.sendRequest(`textDocument/${method}`, { textDocument, ...more });
    const whole = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
    return {
      ...textDocument,
      ask,
      askAt: (method, line, character) => ask(method, { position: { line, character } }),
      actions: (context = {}) => ask('codeAction', { range: whole, context: { diagnostics: [], ...context } }),
      hints: () => ask('inlayHint', { range: whole }),
      codes: async () => (await ask('diagnostic')).items.map(({ code }) => code),
      pushed: () =>
        sent('textDocument/publishDiagnostics').findLast(({ uri }) => uri === textDocument.uri)?.diagnostics,
      options: async () => (await connection.sendRequest('ipopt/resolve', textDocument)).solves[0].options,
      edited: (edits) => TextDocument.applyEdits(document, edits),
      change(next) {
        document = TextDocument.create(textDocument.uri, languageId, document.version + 1, next);
        void connection.sendNotification('textDocument/didChange', {
          textDocument: { ...textDocument, version: document.version },
          contentChanges: [{ text: next }],
        });
      },
      close: () => connection.sendNotification('textDocument/didClose', { textDocument }),
    };
  }
  return { root, uriOf, connection, capabilities: initialized.capabilities, heard, sent, open };
}
