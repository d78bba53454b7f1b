/** What no extension API reaches, done with the mouse and the keyboard. It needs the browser build. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { runSteps } from './steps';

const MARKUP = '<img src=x onerror=alert(1)>';

const STEPS = {
  async "the editor title's button opens the panel, where the user's text stays text"({ page, panel }) {
    await page.getByRole('button', { name: 'Resolve Effective Options' }).click();
    await panel.getByText(MARKUP).first().waitFor();
    assert.equal(await panel.locator('img').count(), 0);
  },

  async 'trouble comes first, and the defaults are folded'({ panel }) {
    const names = await panel.locator('button.name:visible').allTextContents();
    assert.deepEqual(names.slice(0, 3), ['print_level', 'tol', 'max_cpu_time']);
    assert.ok(!names.includes('mu_strategy'));
  },

  async "the keyboard reaches an option's meaning and a beaten value, and goes to its line"({ page, panel }) {
    await panel.getByLabel('Filter options').fill('max_iter 600');
    for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
    await panel.locator('.details', { hasText: 'Iteration budget' }).waitFor();
    for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    await page.locator('.tab.active', { hasText: 'ipopt_user_options_1.m' }).waitFor();
    await page.getByText('Ln 4, Col').waitFor();
  },

  async "the filter searches Ipopt's defaults too"({ panel }) {
    await panel.getByLabel('Filter options').fill('kappa_sigma');
    await panel.locator('.ipopt').getByRole('button', { name: 'kappa_sigma' }).waitFor();
    await panel.getByLabel('Filter options').fill('no such thing');
    await panel.getByText('No option matches').waitFor();
    await panel.getByLabel('Filter options').fill('');
  },

  async 'two solves are compared'({ panel }) {
    await panel.getByLabel('Compare with').selectOption({ index: 1 });
    await panel.locator('.differences .option').nth(4).waitFor();
    assert.equal(await panel.locator('.differences .option').count(), 5);
  },

  async 'a solve is copied as an ipopt.opt'({ page, panel }) {
    await panel.getByRole('group', { name: 'Copy' }).getByRole('button', { name: 'ipopt.opt' }).click();
    await page.getByText('Copied the effective options').waitFor();
    assert.match(await page.evaluate(() => navigator.clipboard.readText()), /^max_iter +600$/m);
  },

  async 'the status bar changes the version'(workbench) {
    await workbench.goTo(1, 1);
    await workbench.page.locator('.statusbar').getByText('Ipopt 3.14').click();
    await workbench.pick('3.12');
    await workbench.page.locator('.statusbar').getByText('Ipopt 3.12.13').waitFor();
    await workbench.panel.getByText('Ipopt 3.12.13').waitFor();
  },

  async 'Browse Options finds an option by its description, and inserts it'(workbench) {
    await workbench.command('Ipopt: Browse Options');
    await workbench.page.getByPlaceholder('Search names').waitFor();
    // The unfiltered list has this name too, but only a match shows its category.
    await workbench.pick('processor time', 'max_cpu_timeTermination ·');
    await workbench.page.locator('.view-line', { hasText: /opts\.max_cpu_time\s=\s1e6;/ }).waitFor();
  },
};

export async function tryInteractions(page, server, workspace) {
  const study = path.join(workspace, 'study/study.m');
  fs.writeFileSync(
    study,
    fs.readFileSync(study, 'utf8').replace('mpopt.ipopt.opts.tol', `mpopt.ipopt.opts.output_file = '${MARKUP}'; $&`),
  );
  await page.goto(server.addressOf(workspace, { openFile: study }));
  await runSteps(page, STEPS);
}
