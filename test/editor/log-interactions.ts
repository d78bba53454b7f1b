/** The log's panel, worked with the mouse and the keyboard. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { INFEASIBLE, SOLVED_RERUN, withOptions } from '../support/logs';
import { eventually } from './eventually';
import { runSteps } from './steps';

const MARKUP = '<img src=x onerror=alert(1)>';

const STEPS = {
  async "the link above a run opens the plot, and the log's text stays text"({ page, panel }) {
    await page.locator('.codelens-decoration a').first().click();
    await panel.locator('canvas').first().waitFor();
    await panel.getByText(MARKUP).waitFor();
    assert.equal(await panel.locator('img').count(), 0);
  },

  async 'a click on the plot, and the keyboard, go to a row'({ page, panel }) {
    const line = (number) => page.locator('.active-line-number', { hasText: number }).waitFor();
    await panel
      .locator('.u-over')
      .first()
      .click({ position: { x: 2, y: 50 } });
    await line('28');
    await panel.locator('#plot').press('End');
    await panel.locator('#plot').press('Enter');
    await line('43');
  },

  async 'two runs are compared, and stay so while the panel is hidden'(workbench) {
    const { panel } = workbench;
    await panel.getByLabel('Compare with').selectOption({ index: 2 });
    await panel.locator('.u-series.compared').first().waitFor();
    await workbench.hideAndShowPanel('Ipopt log');
    await panel.getByRole('row', { name: 'dual_inf_tol differs' }).waitFor();
    assert.ok((await panel.locator('canvas').first().boundingBox()).width > 300);
  },

  async 'a button applies the advice'({ page, panel }) {
    await panel.getByRole('button', { name: 'Set dual_inf_tol 1e-10 in ipopt.opt' }).click();
    await page.locator('.view-line', { hasText: /dual_inf_tol\s+1e-10/ }).waitFor();
    await panel.getByText('That is set now').waitFor();
  },

  async "a button stores the run's Ipopt as the version to check for"({ page, panel }) {
    const button = panel.getByRole('button', { name: "Check my files for this run's Ipopt, 3.11.9" });
    await button.click();
    await button.waitFor({ state: 'detached' });
    await page.locator('.tab', { hasText: 'ipopt.opt' }).click();
    await page.locator('.statusbar-item', { hasText: 'Ipopt 3.11.9' }).waitFor();
  },
};

const SCALE = 'nlp_scaling_max_gradient 1';

function loopSteps(folder) {
  const read = () => fs.readFileSync(path.join(folder, 'ipopt.opt'), 'utf8');
  const original = read();
  const rerun = (log) => fs.writeFileSync(path.join(folder, 'ipopt.out'), log);
  const apply = async (panel, setting) => {
    await panel.getByRole('button', { name: `Set ${setting} in ipopt.opt` }).click();
    await panel.locator('li', { hasText: setting }).getByText('That is set now').waitFor();
    await eventually(() => assert.equal(read(), `${original}${setting}\n`));
  };
  return {
    async 'the first cure and its button show without scrolling'({ page, panel }) {
      await page.locator('.codelens-decoration a').first().click();
      const button = await panel.locator('#advice button').first().boundingBox();
      const frame = await page.locator('iframe.webview').boundingBox();
      assert.ok(button.y + button.height < frame.y + frame.height);
    },

    async 'a cure that fails is marked'({ panel }) {
      await apply(panel, SCALE);
      rerun(withOptions(INFEASIBLE, { nlp_scaling_max_gradient: 1 }));
      await panel.getByText('Still not solved').waitFor();
      await panel.locator('#failed', { hasText: SCALE }).waitFor();
    },

    async 'after a reload it still is, and the next cure takes it back'(workbench) {
      const { page, panel } = workbench;
      const reloaded = page.waitForEvent('load');
      await workbench.command('Developer: Reload Window');
      await reloaded;
      await panel.locator('#failed', { hasText: SCALE }).waitFor();
      await apply(panel, 'start_with_resto yes');
      rerun(SOLVED_RERUN);
      await panel.getByText('Solved now, after 22 iterations').waitFor();
    },
  };
}

export async function tryLoop(page, server, workspace) {
  // A window that is told to open a file restores no editors after a reload.
  await page.goto(server.addressOf(path.join(workspace, 'rescue'), {}));
  await page.getByRole('treeitem', { name: 'ipopt.out' }).dblclick();
  await runSteps(page, loopSteps(path.join(workspace, 'rescue')));
}

export async function tryLogInteractions(page, server, workspace) {
  const log = path.join(workspace, 'run/ipopt.out');
  const run = fs.readFileSync(log, 'utf8');
  fs.writeFileSync(log, run.replace('ipopt.out', MARKUP) + run.replace('1e-12', '1e-13'));
  await page.goto(server.addressOf(workspace, { openFile: log }));
  await runSteps(page, STEPS);
}
