import { createConnection } from 'vscode-languageserver/node';
import { Lifecycle } from './lifecycle';
import { serve } from './server';

// The library reads the transport from the command line, and has no default.
const namesTransport = process.argv.some((arg) => /^--(?:stdio|node-ipc|socket|pipe)\b/.test(arg));

const lifecycle = new Lifecycle();
const options = { messageStrategy: lifecycle };
const connection = namesTransport
  ? createConnection(options)
  : createConnection(process.stdin, process.stdout, options);
lifecycle.listen(connection);
serve(connection);
