/** Runs the suite in a desktop VS Code, or in the browser build where there is none to be had. IPOPT_EDITOR=desktop or browser insists on one. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { downloadAndUnzipVSCode, runTests, runVSCodeCommand } from '@vscode/test-electron';
import { buildSync } from 'esbuild';
import { VSIX } from '../../scripts/vscode/vsix';
import { launchBrowser, newPage, startDrivenServer } from '../../scripts/vscode/workbench';
import { tryControls } from './control-interactions';
import { tryEverydayUse } from './everyday-interactions';
import { tryFirstUse } from './first-use-interactions';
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
  if (process.env.IPOPT_EDITOR === 'desktop') return downloadAndUnzipVSCode();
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

async function runSuiteInPage(page, server, workspace) {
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
  await page.goto(server.addressOf(workspace, buildSuite()));
  if ((await exitCode) !== 0) throw new Error(`The suite ended with ${await exitCode}.`);
  await page.close();
}

const SCENES = {
  suite: runSuiteInPage,
  panel: tryInteractions,
  everyday: tryEverydayUse,
  logs: tryLogInteractions,
  loop: tryLoop,
  controls: tryControls,
  'first-use': tryFirstUse,
};

/** The command line may name the scenes to run. */
async function runInBrowser(wanted) {
  const unknown = wanted.find((name) => !(name in SCENES));
  if (unknown) throw new Error(`There is no scene ${unknown}. Give any of ${Object.keys(SCENES).join(', ')}.`);
  const browser = await launchBrowser();
  try {
    for (const name of wanted.length > 0 ? wanted : Object.keys(SCENES)) {
      // A server keeps the user's settings, and what the extension has offered once.
      const server = await startDrivenServer();
      await SCENES[name](await newPage(browser), server, newWorkspace(`${name} étude`)).finally(server.stop);
    }
  } finally {
    await browser.close();
  }
}

findDesktop()
  .then((desktop) => (desktop ? runOnDesktop(desktop) : runInBrowser(process.argv.slice(2))))
  .catch((error) => {
    console.error(error);
    process.exit(1);
  })
  .finally(() => fs.rmSync(scratch, { recursive: true, force: true }));
