/** The log's panel, worked with the mouse and the keyboard. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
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
    await workbench.hideAndShowPanel('Ipopt run');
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

export async function tryLogInteractions(page, server, workspace) {
  const log = path.join(workspace, 'run/ipopt.out');
  const run = fs.readFileSync(log, 'utf8');
  fs.writeFileSync(log, run.replace('ipopt.out', MARKUP) + run.replace('1e-12', '1e-13'));
  await page.goto(server.addressOf(workspace, { openFile: log }));
  await runSteps(page, STEPS);
}
