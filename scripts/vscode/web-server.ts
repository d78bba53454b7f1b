/** A real VS Code that runs in a browser, for machines that have no desktop one and can reach only npm. */
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { cachedTool, run } from '../tool-cache';
import { addressOf } from './address';
import { VSIX } from './vsix';

const VERSION = '4.100.3';

export interface WebServer {
  /** `payload` names files by absolute path: openFile, extensionDevelopmentPath or extensionTestsPath. */
  addressOf(folder: string, payload?: Readonly<Record<string, string>>): string;
  stop(): Promise<void>;
}

function install(): string {
  const folder = cachedTool(`code-server-${VERSION}`, (target) => {
    run(`npm pack code-server@${VERSION} --loglevel=error`, target);
    run(`tar -xzf code-server-${VERSION}.tgz`, target);
    for (const part of ['package/lib/vscode', 'package/lib/vscode/extensions']) {
      run('npm install --omit=dev --ignore-scripts --loglevel=error', path.join(target, part));
    }
  });
  return path.join(folder, 'package/lib/vscode/out/server-main.js');
}

/** Serves VS Code on loopback behind a random token, with the packaged extension installed. */
export async function startWebServer(flags: readonly string[] = [], settings: object = {}): Promise<WebServer> {
  const data = fs.mkdtempSync(path.join(os.tmpdir(), 'ipopt-vscode-'));
  const machine = path.join(data, 'data', 'Machine');
  fs.mkdirSync(machine, { recursive: true });
  fs.writeFileSync(path.join(machine, 'settings.json'), JSON.stringify(settings));
  const token = randomUUID();
  const tokenFile = path.join(data, 'token');
  fs.writeFileSync(tokenFile, token, { mode: 0o600 });
  // An empty gallery keeps it from asking a marketplace.
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  const common = [install(), '--server-data-dir', data];
  execFileSync(process.execPath, [...common, '--install-extension', VSIX], { env, stdio: 'pipe' });
  const serving = [
    '--host',
    '127.0.0.1',
    '--port',
    '0',
    '--connection-token-file',
    tokenFile,
    '--accept-server-license-terms',
    '--telemetry-level',
    'off',
  ];
  const server = spawn(process.execPath, [...common, ...serving, ...flags], {
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const exited = once(server, 'exit');
  const port = await new Promise<string>((resolve, reject) => {
    server.stdout.on('data', (chunk: Buffer) => {
      const [, found] = /listening on (\d+)/.exec(chunk.toString()) ?? [];
      if (found) resolve(found);
    });
    void exited.then(() => reject(new Error('VS Code stopped before it was ready.')));
  });
  const host = `127.0.0.1:${port}`;
  return {
    addressOf: (folder, payload = {}) => addressOf(host, token, folder, payload),
    async stop() {
      server.kill();
      await exited;
      fs.rmSync(data, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
