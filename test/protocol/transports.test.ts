/** The build rewrites the protocol library, so the parts of it that stdio leaves unused are tried too. */
import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import {
  createClientPipeTransport,
  createClientSocketTransport,
  createMessageConnection,
  generateRandomPipeName,
  IPCMessageReader,
  IPCMessageWriter,
} from 'vscode-languageserver/node';

function start(...args) {
  const server = fork('dist/server.js', args, { execArgv: [], silent: true });
  onTestFinished(() => void server.kill());
  return server;
}

const TRANSPORTS = {
  'node-ipc'() {
    const server = start('--node-ipc');
    return [new IPCMessageReader(server), new IPCMessageWriter(server)];
  },
  async socket() {
    const transport = await createClientSocketTransport(0);
    start(`--socket=${transport.port()}`);
    return transport.onConnected();
  },
  async pipe() {
    const name = generateRandomPipeName();
    const transport = await createClientPipeTransport(name);
    start(`--pipe=${name}`);
    return transport.onConnected();
  },
};

test.each(Object.keys(TRANSPORTS))('a file is checked over --%s', async (transport) => {
  const connection = createMessageConnection(...(await TRANSPORTS[transport]()));
  onTestFinished(() => connection.dispose());
  connection.listen();
  const capabilities = { textDocument: { diagnostic: {} } };
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities });
  const textDocument = { uri: 'untitled:1', languageId: 'ipopt', version: 1, text: 'tol 0\n' };
  await connection.sendNotification('textDocument/didOpen', { textDocument });
  const { items } = await connection.sendRequest('textDocument/diagnostic', { textDocument });
  expect(items.map(({ code }) => code)).toEqual(['out-of-range']);
});

test('the server ends when its editor has', async () => {
  const editor = spawn(process.execPath, ['-e', '']);
  await once(editor, 'exit');
  const server = start('--stdio', `--clientProcessId=${editor.pid}`);
  const [complaints, [code]] = await Promise.all([text(server.stderr), once(server, 'exit')]);
  expect([complaints, code]).toEqual(['', 1]);
});
