/** Takes the README's screenshots. Given a folder, it takes every screen in each kind of theme into that instead. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { launchBrowser, newPage, startDrivenServer, Workbench } from './vscode/workbench';

const SETTINGS = {
  'editor.minimap.enabled': false,
  'workbench.startupEditor': 'none',
  'breadcrumbs.enabled': false,
  'ipopt.colorMatlab': true,
};
const THEMES = { dark: 'Default Dark Modern', light: 'Default Light Modern', contrast: 'Default High Contrast' };
const IN_README = ['option-file', 'effective-options', 'log'];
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
  await page.keyboard.press('Escape');
  // An unsaved file would come back in the next window.
  await workbench.command('View: Revert and Close Editor');
  await page.locator('.tab').waitFor({ state: 'detached' });
  await page.waitForTimeout(SETTLE_MS);
}

async function scriptScenes(workbench: Workbench, shoot: Shoot): Promise<void> {
  const { page, panel } = workbench;
  await workbench.command('View: Toggle Primary Side Bar Visibility');
  await page.locator('.codelens-decoration a').first().click();
  await panel.locator('.option').first().waitFor();
  await panel.getByRole('button', { name: 'tol', exact: true }).click();
  await shoot('effective-options');
  await workbench.goTo(7, 19);
  await workbench.command('Show or Focus Hover');
  await shoot('script-hover');
  await page.keyboard.press('Escape');
  await workbench.setPanelWidth(400);
  await panel.getByLabel('Compare with').selectOption({ index: 1 });
  await shoot('comparison');
}

async function logScenes(workbench: Workbench, shoot: Shoot, log: string): Promise<void> {
  const { page, panel } = workbench;
  await workbench.command('View: Toggle Primary Side Bar Visibility');
  await page.locator('.codelens-decoration a').first().click();
  await panel.locator('#advice button').first().waitFor();
  await shoot('log');
  await panel.locator('#plot').scrollIntoViewIfNeeded();
  await shoot('log-plot');
  await panel.locator('#version').scrollIntoViewIfNeeded();
  await shoot('log-options');
  await panel.locator('#advice button').first().click();
  await panel.getByText('That is set now').waitFor();
  // As if the run had failed again, with the cure in its list of options.
  fs.writeFileSync(log, fs.readFileSync(log, 'utf8').replace(' used\n', '$&  nlp_scaling_max_gradient = 1  yes\n'));
  await panel.getByText('Still not solved').scrollIntoViewIfNeeded();
  await shoot('log-rerun');
}

async function newUserScenes(workbench: Workbench, shoot: Shoot): Promise<void> {
  await workbench.page.locator('.codelens-decoration a').first().click();
  await shoot('readers');
  await workbench.openWalkthrough('Get Started with Ipopt Options');
  await shoot('walkthrough');
}

const SCENES = {
  'slips/ipopt.opt': optionFileScenes,
  'study/study.m': scriptScenes,
  'rescue/ipopt.out': logScenes,
  'study/ipopt.opt': newUserScenes,
};

/** `fileFor` says where a screen goes, if anywhere. */
async function shootAll(theme: string, fileFor: (name: string) => string | undefined): Promise<void> {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'ipopt-screenshots-'));
  const root = path.join(scratch, 'examples');
  fs.cpSync('examples', root, { recursive: true });
  const settings = JSON.stringify({ ...SETTINGS, 'workbench.colorTheme': theme });
  fs.writeFileSync(path.join(root, '.vscode/settings.json'), settings);
  const [server, browser] = await Promise.all([startDrivenServer(), launchBrowser()]);
  try {
    for (const [file, scenes] of Object.entries(SCENES)) {
      const page = await newPage(browser);
      await page.goto(server.addressOf(root, { openFile: path.join(root, file) }));
      await page.locator('.view-line').first().waitFor();
      const shoot: Shoot = async (name) => {
        await page.waitForTimeout(SETTLE_MS);
        await page.screenshot({ path: fileFor(name) });
      };
      await scenes(new Workbench(page), shoot, path.join(root, file));
      await page.close();
    }
  } finally {
    await Promise.all([browser.close(), server.stop()]);
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

async function main(): Promise<void> {
  const [folder] = process.argv.slice(2);
  if (folder === undefined)
    return shootAll(THEMES.dark, (name) => (IN_README.includes(name) ? `docs/images/${name}.png` : undefined));
  for (const [kind, theme] of Object.entries(THEMES))
    await shootAll(theme, (name) => path.join(folder, `${name}-${kind}.png`));
}

void main();
