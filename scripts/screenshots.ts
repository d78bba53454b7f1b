/** Takes the README's screenshots, and more of the same kind into a folder given on the command line. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { launchBrowser, newPage, startDrivenServer, Workbench } from './vscode/workbench';

const SETTINGS = {
  'editor.minimap.enabled': false,
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.startupEditor': 'none',
  'breadcrumbs.enabled': false,
};
const SETTLE_MS = 1500;

type Shoot = (name: string) => Promise<void>;

async function optionFileScenes(workbench: Workbench, shoot: Shoot): Promise<void> {
  const { page } = workbench;
  await page.locator('.squiggly-error').first().waitFor();
  await workbench.command('View: Focus Problems');
  await workbench.goTo(7, 5);
  await workbench.command('Show or Focus Hover');
  await shoot('option-file');
  await page.keyboard.press('Escape');
  await workbench.goTo(6, 5);
  await page.keyboard.press('Control+.');
  await shoot('quick-fix');
  await page.keyboard.press('Escape');
  await workbench.goTo(8, 1);
  await page.keyboard.type('hess', { delay: 100 });
  await shoot('completion-of-names');
  await page.keyboard.press('Enter');
  await shoot('completion-of-values');
  await page.keyboard.press('Escape');
  await workbench.command('Ipopt: Browse Options');
  await page.getByPlaceholder('Search names').fill('memory');
  await shoot('browse');
}

async function scriptScenes(workbench: Workbench, shoot: Shoot): Promise<void> {
  const { page, panel } = workbench;
  await page.locator('.codelens-decoration a').first().click();
  await panel.locator('.option').first().waitFor();
  await panel.getByRole('button', { name: 'tol', exact: true }).click();
  await shoot('effective-options');
  await workbench.goTo(7, 19);
  await workbench.command('Show or Focus Hover');
  await shoot('script-hover');
  await workbench.setTheme('Light Modern');
  await workbench.setPanelWidth(400);
  await panel.getByLabel('Compare with').selectOption({ index: 1 });
  await shoot('comparison');
  await workbench.setTheme('Dark High Contrast');
  await panel.getByLabel('Compare with').selectOption({ index: 0 });
  await shoot('high-contrast');
}

async function logScenes({ page, panel }: Workbench, shoot: Shoot): Promise<void> {
  await page.locator('.codelens-decoration a').first().click();
  await panel.locator('.u-over').first().click();
  await shoot('log');
}

async function main(): Promise<void> {
  const [others] = process.argv.slice(2);
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'ipopt-screenshots-'));
  const root = path.join(scratch, 'examples');
  fs.cpSync('examples', root, { recursive: true });
  fs.mkdirSync(path.join(root, '.vscode'));
  const [server, browser] = await Promise.all([startDrivenServer(), launchBrowser()]);
  try {
    for (const [file, scenes] of [
      ['slips/ipopt.opt', optionFileScenes],
      ['study/study.m', scriptScenes],
      ['run/ipopt.out', logScenes],
    ] as const) {
      fs.writeFileSync(path.join(root, '.vscode/settings.json'), JSON.stringify(SETTINGS));
      const page = await newPage(browser);
      await page.goto(server.addressOf(root, { openFile: path.join(root, file) }));
      await page.locator('.view-line').first().waitFor();
      await scenes(new Workbench(page), async (name) => {
        const folder = ['option-file', 'effective-options', 'log'].includes(name) ? 'docs/images' : others;
        await page.waitForTimeout(SETTLE_MS);
        if (folder !== undefined) await page.screenshot({ path: path.join(folder, `${name}.png`) });
      });
      await page.close();
    }
  } finally {
    await Promise.all([browser.close(), server.stop()]);
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

void main();
