/** Times the extension's activation as VS Code itself does, for files that have nothing to do with Ipopt. */
import fs from 'node:fs';
import path from 'node:path';
import type { Browser } from 'playwright-core';
import { findChromium, launchBrowser, newPage, startDrivenServer, Workbench } from '../vscode/workbench';
import { median } from './session';

const UNRELATED = {
  'tool.py': 'import os\nprint(os.getcwd())\n',
  'plot_all.m': 'x = 1:10;\nplot(x);\n',
  'mesh.opt': 'threads 4\ncells 2000\n',
  'build.out': 'Compiling...\nDone.\n',
};
const ROUNDS = 5;
/** Until the window's own start has died down, the figure would be a wait for the processor. */
const IDLE_MS = 6000;

async function inNewWindow(browser: Browser, address: string, name: string): Promise<number> {
  const page = await newPage(browser);
  await page.goto(address);
  const file = page.getByRole('treeitem', { name });
  await file.waitFor();
  await page.waitForTimeout(IDLE_MS);
  await file.click();
  await page.locator('.view-line').first().waitFor();
  await page.waitForTimeout(IDLE_MS / 3);
  await new Workbench(page).command('Developer: Show Running Extensions');
  const shown = await page.locator('.extension', { hasText: 'Ipopt Options' }).locator('.activation-time').innerText();
  await page.context().close();
  return Number(/(\d+)ms/.exec(shown)?.[1]);
}

export async function measureActivation(folder: string): Promise<Record<string, string>> {
  if (findChromium() === undefined) return { 'Activation for an unrelated file': 'not measured: it needs Chromium' };
  const workspace = path.join(folder, 'unrelated');
  fs.mkdirSync(workspace);
  for (const [name, text] of Object.entries(UNRELATED)) fs.writeFileSync(path.join(workspace, name), text);
  const browser = await launchBrowser();
  const server = await startDrivenServer();
  try {
    const times: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      for (const name of Object.keys(UNRELATED))
        times.push(await inNewWindow(browser, server.addressOf(workspace), name));
    }
    return {
      'Activation for an unrelated file': `${median(times)} ms (${Math.min(...times)} to ${Math.max(...times)})`,
    };
  } finally {
    await Promise.all([browser.close(), server.stop()]);
  }
}
