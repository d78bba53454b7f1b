/** An option file's view, the panel's life and its narrow form, and a new user's first pages. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { runSteps } from './steps';

const LONG_LINES = [
  'adaptive_mu_restore_previous_iterate yes',
  'hessian_approximation limited-memory',
  `output_file ${'a_long_name_'.repeat(8)}.log`,
];

const tab = (page, text) => page.locator('.tab', { hasText: text });

async function assertChoiceKept({ panel }, file) {
  await panel.getByRole('heading', { name: `What Ipopt gets from ${file}` }).waitFor();
  assert.equal(await panel.locator('#solve :checked').textContent(), 'Line 16: rundcopf');
  assert.equal(await panel.getByLabel('Filter options').inputValue(), 'hessian');
  await panel.getByRole('button', { name: 'hessian_constant' }).waitFor();
}

/** Runs in the panel's page. */
function layoutFaults(body) {
  const page = body.ownerDocument.documentElement;
  const broken = [...body.querySelectorAll('button.name')].filter((name) => {
    const range = body.ownerDocument.createRange();
    range.selectNodeContents(name);
    return range.getClientRects().length > 1;
  });
  return [
    ...broken,
    ...[...body.querySelectorAll('*')].filter((one) => one.getBoundingClientRect().right > page.clientWidth),
  ].map(({ textContent }) => textContent);
}

const STEPS = {
  async 'the link above an option file names its script, and opens its view'({ page, panel }) {
    await page.locator('.codelens-decoration a', { hasText: 'Read by study.m' }).click();
    await panel.getByRole('heading', { name: 'What Ipopt gets from ipopt.opt' }).waitFor();
    await panel.locator('.option', { hasText: /^tol1e-7ipopt.opt:2$/ }).waitFor();
  },

  async "a line's hover says what it beats, and links to that"(workbench) {
    const { page } = workbench;
    const link = page.locator('.monaco-hover', { hasText: 'Beats 1e-5 in study.m:7' }).getByText('study.m:7');
    await workbench.bringUp(link, async () => {
      await workbench.goTo(2, 2);
      await workbench.command('Show or Focus Hover');
    });
    await link.click();
    await page.locator('.tab.active', { hasText: 'study.m' }).waitFor();
    await page.getByText('Ln 7, Col').waitFor();
  },

  async 'the view leads to a solve that reads the file'({ panel }) {
    await panel.getByRole('button', { name: 'Line 16: rundcopf' }).click();
    await panel.getByRole('heading', { name: 'What Ipopt gets from study.m' }).waitFor();
  },

  async 'at 400 pixels no name is broken, and nothing sticks out'(workbench) {
    const { panel } = workbench;
    await workbench.setPanelWidth(400);
    for (const title of ['Set by MATPOWER', "Left at Ipopt's default"]) await panel.getByText(title).click();
    await panel.getByRole('button', { name: 'kappa_sigma' }).waitFor();
    await panel.getByRole('button', { name: 'output_file', exact: true }).click();
    assert.ok((await panel.locator('body').boundingBox()).width <= 400);
    assert.deepEqual(await panel.locator('body').evaluate(layoutFaults), []);
    await panel.getByLabel('Compare with').selectOption({ index: 1 });
    await panel.locator('.compared').getByRole('button', { name: 'kappa_sigma' }).waitFor();
    assert.deepEqual(await panel.locator('body').evaluate(layoutFaults), []);
    await panel.getByLabel('Compare with').selectOption({ index: 0 });
  },

  async 'the solve and the filter outlast being hidden'(workbench) {
    const { page, panel } = workbench;
    await panel.getByLabel('Filter options').fill('hessian');
    await workbench.hideAndShowPanel('Ipopt options');
    await assertChoiceKept(workbench, 'study.m');
    await tab(page, 'Untitled-1').click({ button: 'middle' });
  },

  async 'they outlast a rename'(workbench) {
    const { page } = workbench;
    const explorer = page.locator('.explorer-folders-view');
    const name = explorer.locator('input');
    await workbench.bringUp(name, async () => {
      await explorer.getByText('study.m').click();
      await page.keyboard.press('F2');
    });
    await name.fill('winter.m');
    await name.press('Enter');
    await tab(page, 'Ipopt options: winter.m').click();
    await assertChoiceKept(workbench, 'winter.m');
  },

  async 'they outlast Reload Window'(workbench) {
    await Promise.all([workbench.page.waitForEvent('load'), workbench.command('Developer: Reload Window')]);
    await tab(workbench.page, 'Ipopt options: winter.m').click();
    await assertChoiceKept(workbench, 'winter.m');
  },

  async 'the page in the Extensions view has nothing that can break'(workbench) {
    const { page, panel } = workbench;
    await tab(page, 'Ipopt options').click({ button: 'middle' });
    await workbench.command('View: Show Extensions');
    await page.locator('.extension-list-item', { hasText: 'Ipopt Options' }).first().click();
    await panel.getByRole('heading', { name: 'Start here' }).waitFor();
    assert.equal(await panel.locator('img, a[href]:not(#scroll-to-top)').count(), 0);
  },
};

export async function tryEverydayUse(page, server, workspace) {
  fs.appendFileSync(path.join(workspace, 'study/ipopt.opt'), `${LONG_LINES.join('\n')}\n`);
  // An address that names a file would restore no editors at a reload.
  await page.goto(server.addressOf(workspace));
  const explorer = page.locator('.explorer-folders-view');
  await explorer.getByText('study', { exact: true }).click();
  await explorer.getByText('ipopt.opt').dblclick();
  await runSteps(page, STEPS);
}
