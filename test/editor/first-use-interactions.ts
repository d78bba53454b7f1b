/** What a new user meets: the offer for `.m` files, and each step of the walkthrough. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import manifest from '../../package.json';
import { runSteps } from './steps';

const [WALKTHROUGH] = manifest.contributes.walkthroughs;

async function followLens({ page, panel }, heading) {
  await page.locator('.codelens-decoration a').first().click();
  await panel.getByRole('heading', { name: heading }).waitFor();
}

/** What the button of each step leads to. */
const EFFECTS = {
  slips: ({ page }) => page.locator('.squiggly-error').first().waitFor(),
  async browse(workbench) {
    await workbench.page.getByPlaceholder('Search names').waitFor();
    await workbench.pick('processor time', 'max_cpu_timeTermination ·');
    await workbench.page.locator('.view-line', { hasText: /^max_cpu_time\s1e20/ }).waitFor();
    await workbench.command('View: Revert and Close Editor');
  },
  async solve(workbench) {
    await workbench.statusItem('MATLAB (basic)').waitFor();
    await followLens(workbench, 'What Ipopt gets from study.m');
  },
  log: (workbench) => followLens(workbench, 'What Ipopt reports in ipopt.out'),
  version: ({ page }) => page.locator('.setting-item-contents[data-key="ipopt.version"]').waitFor(),
};

const walkthroughSteps = WALKTHROUGH.steps.map(({ id, title, description }) => [
  `the walkthrough's "${title}" works, and is ticked off`,
  async (workbench) => {
    const step = workbench.page.locator('.getting-started-step', { hasText: title });
    await workbench.openWalkthrough(WALKTHROUGH.title);
    await step.getByText(title).click();
    await step.getByText(/\[(.*?)\]/.exec(description)[1], { exact: true }).click();
    await EFFECTS[id](workbench);
    await workbench.openWalkthrough(WALKTHROUGH.title);
    await step.locator('.codicon.complete').waitFor();
  },
]);

function stepsIn(workspace) {
  return {
    async 'the offer for MATLAB files leads to the extensions, and is made once'(workbench) {
      const { page } = workbench;
      const button = page.getByRole('button', { name: 'Find a MATLAB Extension' });
      await button.click();
      await page.locator('.extensions-viewlet .view-line', { hasText: 'MATLAB' }).waitFor();
      await workbench.open(path.join(workspace, 'study/second.m'));
      await page.locator('.codelens-decoration a').first().waitFor();
      await workbench.statusItem('Objective-C').waitFor();
      assert.equal(await button.count(), 0);
    },

    ...Object.fromEntries(walkthroughSteps),
  };
}

export async function tryFirstUse(page, server, workspace) {
  fs.rmSync(path.join(workspace, '.vscode'), { recursive: true });
  fs.copyFileSync(path.join(workspace, 'study/study.m'), path.join(workspace, 'study/second.m'));
  await page.goto(server.addressOf(workspace, { openFile: path.join(workspace, 'study/study.m') }));
  await runSteps(page, stepsIn(workspace));
}
