/** Runs the suite in a desktop VS Code, or in the browser build where there is none to be had. IPOPT_EDITOR=browser skips the attempt. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { downloadAndUnzipVSCode, runTests, runVSCodeCommand } from '@vscode/test-electron';
import { buildSync } from 'esbuild';
import { VSIX } from '../../scripts/vscode/vsix';
import { launchBrowser, newPage, startDrivenServer } from '../../scripts/vscode/workbench';
import { tryEverydayUse } from './everyday-interactions';
import { tryInteractions } from './interactions';
import { tryLogInteractions, tryLoop } from './log-interactions';

const SUITE_TIMEOUT_MS = 600_000;

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'ipopt-editor-'));

function newWorkspace(name) {
  const folder = path.join(scratch, name);
  fs.cpSync('examples', folder, { recursive: true });
  return folder;
}

/** VS Code runs tests only for an extension under development. An empty one lets ours be the installed .vsix. */
function buildSuite() {
  const extensionDevelopmentPath = path.join(scratch, 'host');
  const extensionTestsPath = path.join(extensionDevelopmentPath, 'suite.js');
  buildSync({
    entryPoints: ['test/editor/suite.ts'],
    outfile: extensionTestsPath,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  const manifest = { name: 'host', publisher: 'test', version: '0.0.0', engines: { vscode: '*' }, main: 'suite.js' };
  fs.writeFileSync(path.join(extensionDevelopmentPath, 'package.json'), JSON.stringify(manifest));
  return { extensionDevelopmentPath, extensionTestsPath };
}

async function findDesktop() {
  const hasScreen = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (!hasScreen || process.env.IPOPT_EDITOR === 'browser') return undefined;
  return downloadAndUnzipVSCode().catch((error) =>
    console.log(`No desktop VS Code (${error.message}). Using the browser build.`),
  );
}

// On Windows test-electron starts VS Code through the shell, and quotes none of the arguments.
const quoted = (argument) => (process.platform === 'win32' ? `"${argument}"` : argument);

/** On macOS test-electron expects the program to be named Electron, which newer releases of VS Code do not. */
function programFor(expected) {
  const folder = path.dirname(expected);
  return fs.existsSync(expected) ? expected : path.join(folder, fs.readdirSync(folder)[0]);
}

async function runOnDesktop(executable) {
  // test-electron must see these two flags as they are, or it adds its own.
  const profile = [
    `--extensions-dir=${quoted(path.join(scratch, 'extensions'))}`,
    `--user-data-dir=${quoted(path.join(scratch, 'user'))}`,
  ];
  const { extensionDevelopmentPath, extensionTestsPath } = buildSuite();
  await runVSCodeCommand([...profile, '--install-extension', quoted(VSIX)]);
  await runTests({
    vscodeExecutablePath: programFor(executable),
    extensionDevelopmentPath: quoted(extensionDevelopmentPath),
    extensionTestsPath: quoted(extensionTestsPath),
    launchArgs: [quoted(newWorkspace('my étude')), ...profile, '--disable-workspace-trust'],
  });
}

async function runSuiteInPage(page, server) {
  let finish;
  const exitCode = new Promise((resolve) => {
    finish = resolve;
    setTimeout(resolve, SUITE_TIMEOUT_MS, 'a time-out').unref();
  });
  await page.exposeFunction('codeAutomationLog', (_, [text]) => {
    // The workbench's own chatter comes this way too.
    if (/^(ok |FAILED |\d+ passed)/.test(text)) console.log(text);
  });
  await page.exposeFunction('codeAutomationExit', finish);
  await page.goto(server.addressOf(newWorkspace('my étude'), buildSuite()));
  if ((await exitCode) !== 0) throw new Error(`The suite ended with ${await exitCode}.`);
  await page.close();
}

async function runInBrowser() {
  const browser = await launchBrowser();
  const server = await startDrivenServer();
  try {
    await runSuiteInPage(await newPage(browser), server);
    await tryInteractions(await newPage(browser), server, newWorkspace('interactions'));
    await tryEverydayUse(await newPage(browser), server, newWorkspace('everyday'));
    await tryLogInteractions(await newPage(browser), server, newWorkspace('logs'));
    await tryLoop(await newPage(browser), server, newWorkspace('loop'));
  } finally {
    await Promise.all([browser.close(), server.stop()]);
  }
}

findDesktop()
  .then((desktop) => (desktop ? runOnDesktop(desktop) : runInBrowser()))
  .catch((error) => {
    console.error(error);
    process.exit(1);
  })
  .finally(() => fs.rmSync(scratch, { recursive: true, force: true }));
