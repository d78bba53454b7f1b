/** Opens the examples in VS Code with the extension: on the desktop if it is there, else in a browser. */
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { findOnPath } from './tool-cache';
import { startWebServer } from './vscode/web-server';

const examples = path.resolve('examples');
const [optionFile, study] = [path.join(examples, 'slips', 'ipopt.opt'), path.join(examples, 'study', 'study.m')];

function openOnDesktop(): boolean {
  const isWindows = process.platform === 'win32';
  const hasScreen = process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
  const code = hasScreen
    ? findOnPath(['code', 'code-insiders', 'codium'].map((name) => (isWindows ? `${name}.cmd` : name)))
    : undefined;
  if (code === undefined) return false;
  const words = [code, '--new-window', `--extensionDevelopmentPath=${process.cwd()}`, examples, study, optionFile];
  // Windows runs a .cmd file only through its shell.
  const { status } = isWindows
    ? spawnSync(words.map((word) => `"${word}"`).join(' '), { shell: true, stdio: 'inherit' })
    : spawnSync(code, words.slice(1), { stdio: 'inherit' });
  return status === 0;
}

async function serveInBrowser(): Promise<void> {
  const server = await startWebServer();
  console.log(
    `\nOpen this address in a browser. Ctrl+C stops it.\n\n${server.addressOf(examples, { openFile: optionFile })}\n`,
  );
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.stop());
}

if (!openOnDesktop()) void serveInBrowser();
