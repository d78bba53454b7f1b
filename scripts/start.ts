/** Opens a copy of the examples in VS Code with the extension: on the desktop if it is there, else in a browser. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findOnPath } from './tool-cache';
import { writeOpener } from './vscode/opener';
import { startWebServer } from './vscode/web-server';

// The copy is left in place: a desktop window outlives this script, and may hold edits worth keeping.
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'ipopt-start-'));
const examples = path.join(scratch, 'examples');
fs.cpSync('examples', examples, { recursive: true });
const opener = writeOpener(path.join(scratch, 'opener'), ['rescue/ipopt.out', 'slips/ipopt.opt', 'study/study.m']);

function openOnDesktop(): boolean {
  const isWindows = process.platform === 'win32';
  const hasScreen = process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
  const code = hasScreen
    ? findOnPath(['code', 'code-insiders', 'codium'].map((name) => (isWindows ? `${name}.cmd` : name)))
    : undefined;
  if (code === undefined) return false;
  const extensions = [process.cwd(), opener].map((folder) => `--extensionDevelopmentPath=${folder}`);
  const words = [code, '--new-window', ...extensions, examples];
  // Windows runs a .cmd file only through its shell.
  const { status } = isWindows
    ? spawnSync(words.map((word) => `"${word}"`).join(' '), { shell: true, stdio: 'inherit' })
    : spawnSync(code, words.slice(1), { stdio: 'inherit' });
  return status === 0;
}

async function serveInBrowser(): Promise<void> {
  const server = await startWebServer();
  const address = server.addressOf(examples, { extensionDevelopmentPath: opener });
  console.log(`\nOpen this address in a browser. Ctrl+C stops it.\n\n${address}\n`);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.stop());
}

console.log(`The examples are copied to ${examples}.`);
if (!openOnDesktop()) void serveInBrowser();
