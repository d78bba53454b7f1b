import { startServer } from './server';

startServer(!process.argv.some((arg) => /^--(?:node-ipc|socket|pipe)\b/.test(arg)));
