import { createConnection } from 'vscode-languageserver/node';
import { serve } from './server';

// The library reads the transport from the command line, and has no default.
const namesTransport = process.argv.some((arg) => /^--(?:stdio|node-ipc|socket|pipe)\b/.test(arg));

serve(namesTransport ? createConnection() : createConnection(process.stdin, process.stdout));
