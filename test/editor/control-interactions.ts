/** Each menu entry in package.json, and the controls that the other scenes leave unused. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import manifest from '../../package.json';
import { INFEASIBLE, withoutList } from '../support/logs';
import { eventually } from './eventually';
import { runSteps } from './steps';

const { commands, menus } = manifest.contributes;
const titleOf = (id) => commands.find(({ command }) => command === id).title;

const FILES = {
  'View.m': '#import "View.h"\n% not a comment\n@implementation View\n@end\n',
  'helper.m': 'function y = helper(x)\ny = x;\nend\n',
  'job.txt': INFEASIBLE,
  'ipopt_pinned.opt': '# ipopt-version: 3.13\ntol 1e-7\n',
  'sweep/ipopt.out': withoutList(INFEASIBLE) + fs.readFileSync('examples/run/ipopt.out', 'utf8'),
  'sweep/ipopt.opt': 'max_soc 2\n',
  'sweep/ipopt_other.opt': 'sb yes\n\nmax_soc 3\n',
};

/** For each command that has menu entries: a file that shows them, and what it does there. */
const MENU_CASES = {
  'ipopt.resolveEffectiveOptions': ['study/study.m', (bench) => seePanel(bench, 'What Ipopt gets from study.m')],
  'ipopt.explainLog': ['run/ipopt.out', (bench) => seePanel(bench, 'What Ipopt reports in ipopt.out')],
  'ipopt.browseOptions': [
    'python/ipopt.opt',
    async ({ page }) => {
      await page.getByPlaceholder('Search names').press('Escape');
      await page.getByPlaceholder('Search names').waitFor({ state: 'hidden' });
    },
  ],
};

function seePanel({ panel }, name) {
  return panel.getByRole('heading', { name }).waitFor();
}

const USE_MENU = {
  'editor/title': ({ page }, name) => page.locator('.editor-actions').getByRole('button', { name }).click(),
  async 'editor/context'(workbench, name) {
    const { page } = workbench;
    const entry = page.getByRole('menuitem', { name });
    await workbench.bringUp(entry, () => page.locator('.view-line').first().click({ button: 'right' }));
    // A menu ignores the clicks of its first moments.
    await entry.hover();
    await page.keyboard.press('Enter');
  },
};

function stepsIn(workspace) {
  const at = (name) => path.join(workspace, name);
  const clipboardOf = (page) => page.evaluate(() => navigator.clipboard.readText());
  const menuSteps = Object.entries(menus).flatMap(([menu, entries]) =>
    entries.map(({ command }) => [
      `${menu} has ${titleOf(command)}`,
      async (workbench) => {
        const [file, seeEffect] = MENU_CASES[command];
        await workbench.open(at(file));
        await USE_MENU[menu](workbench, titleOf(command));
        await seeEffect(workbench);
      },
    ]),
  );
  return {
    async 'MATLAB that is taken for Objective-C is coloured on request'(workbench) {
      await workbench.page.getByRole('button', { name: 'Colour as MATLAB' }).click();
      await workbench.statusItem('MATLAB (basic)').waitFor();
    },

    async 'Objective-C stays so, and an unrelated .m file has no button'(workbench) {
      const button = workbench.page.getByRole('button', { name: 'Resolve Effective Options' });
      await button.waitFor();
      await workbench.open(at('helper.m'));
      await workbench.statusItem('MATLAB (basic)').waitFor();
      await button.waitFor({ state: 'detached' });
      await workbench.open(at('View.m'));
      await workbench.statusItem('Objective-C').waitFor();
    },

    async 'a file that is known by its content is known again when it is reopened'(workbench) {
      for (const [name, language] of [
        ['job.txt', 'Ipopt Log'],
        ['helper.m', 'MATLAB (basic)'],
        ['job.txt', 'Ipopt Log'],
      ]) {
        await workbench.open(at(name));
        await workbench.statusItem(language).waitFor();
      }
    },

    ...Object.fromEntries(menuSteps),

    async "Select Version changes a file's own comment, to a patch release"(workbench) {
      const { page } = workbench;
      await workbench.open(at('ipopt_pinned.opt'));
      await workbench.command('Ipopt: Select Version');
      await page.getByText('Which Ipopt do you run?').waitFor();
      await workbench.pick('A patch release');
      await page.getByText('Ipopt release', { exact: true }).waitFor();
      await page.locator('.quick-input-box input').fill('3.14.4');
      await page.locator('.quick-input-box input').press('Enter');
      await page.locator('.view-line', { hasText: /ipopt-version:\s3\.14\.4/ }).waitFor();
      await workbench.statusItem('Ipopt 3.14.4').waitFor();
      await workbench.command('View: Revert and Close Editor');
    },

    async 'the panel turns to another solve, and / goes to its filter'(workbench) {
      const { page, panel } = workbench;
      await workbench.open(at('study/study.m'));
      await page.locator('.codelens-decoration a').first().click();
      await panel.getByLabel('Solve', { exact: true }).selectOption({ index: 2 });
      await panel.getByRole('heading', { name: 'The options that study.m builds' }).waitFor();
      await panel.getByLabel('Solve', { exact: true }).selectOption({ index: 0 });
      await panel.getByRole('button', { name: 'tol', exact: true }).press('/');
      await panel.locator('#filter:focus').waitFor();
    },

    async 'a solve is copied as Markdown and as JSON'({ page, panel }) {
      for (const [name, pattern] of [
        ['Markdown', /^\| `?max_iter`? +\| `?600/m],
        ['JSON', /"max_iter": \{[^}]*"value": 600/],
      ]) {
        await panel.getByRole('button', { name }).click();
        await eventually(async () => assert.match(await clipboardOf(page), pattern));
      }
    },

    async "the panel's link to the option file shows that file"(workbench) {
      await workbench.panel.locator('#assumed').getByRole('button', { name: 'ipopt.opt' }).click();
      await seePanel(workbench, 'What Ipopt gets from ipopt.opt');
    },

    async "the log's panel turns to another run"(workbench) {
      const { page, panel } = workbench;
      await workbench.open(at('sweep/ipopt.out'));
      await page.locator('.editor-actions').getByRole('button', { name: 'Explain Log' }).click();
      await panel.locator('#verdict', { hasText: 'too small' }).waitFor();
      await panel.locator('#run').selectOption({ index: 0 });
      await panel.locator('#verdict', { hasText: 'locally infeasible' }).waitFor();
    },

    async 'the plot zooms in and out, and its legend hides a curve'({ page, panel }) {
      const area = panel.locator('.u-over').first();
      const leftmost = (iter) =>
        eventually(async () => {
          await area.hover({ position: { x: 3, y: 60 } });
          await area.hover({ position: { x: 1, y: 60 } });
          assert.match(await panel.locator('.u-value').first().textContent(), iter);
        });
      await leftmost(/^0$/);
      const { x, y, width } = await area.boundingBox();
      await page.mouse.move(x + 0.7 * width, y + 60);
      await page.mouse.down();
      await page.mouse.move(x + 0.95 * width, y + 60, { steps: 4 });
      await page.mouse.up();
      await leftmost(/^1\d$/);
      await area.dblclick();
      await leftmost(/^0$/);
      await panel.locator('.u-legend').getByText('inf_du').click();
      await panel.locator('.u-off', { hasText: 'inf_du' }).waitFor();
    },

    async "it holds the run against another file, and goes to that file's line"({ page, panel }) {
      await panel.getByLabel('Current options from').selectOption({ label: 'ipopt_other.opt' });
      await panel.locator('#options').getByRole('button', { name: '3', exact: true }).click();
      await page.locator('.tab.active', { hasText: 'ipopt_other.opt' }).waitFor();
      await page.getByText('Ln 3, Col').waitFor();
    },

    async "a note's button makes its change"(workbench) {
      await workbench.panel.getByRole('button', { name: 'Set print_user_options yes in ipopt_other.opt' }).click();
      await eventually(() =>
        assert.match(fs.readFileSync(at('sweep/ipopt_other.opt'), 'utf8'), /^print_user_options yes$/m),
      );
    },

    async 'the status bar names the host of the script that reads the file, and chooses another'(workbench) {
      await workbench.open(at('python/ipopt.opt'));
      await workbench.statusItem('Host: Pyomo').click();
      await workbench.page.getByText('Which program reads this file?').waitFor();
      await workbench.pick('GAMS');
      await workbench.statusItem('Host: GAMS').waitFor();
      assert.equal(JSON.parse(fs.readFileSync(at('.vscode/settings.json'), 'utf8'))['ipopt.host'], 'gams');
    },

    async 'the clipboard is explained, and a row of its plot opens a copy'(workbench) {
      const { page, panel } = workbench;
      await page.evaluate((text) => navigator.clipboard.writeText(text), INFEASIBLE);
      await workbench.command('Ipopt: Explain Log in Clipboard');
      await panel.getByRole('heading', { name: 'What Ipopt reports in the clipboard' }).waitFor();
      await panel.locator('.u-over').first().click();
      await page.locator('.tab.active', { hasText: 'Untitled-1' }).waitFor();
    },
  };
}

export async function tryControls(page, server, workspace) {
  fs.rmSync(path.join(workspace, '.vscode'), { recursive: true });
  fs.mkdirSync(path.join(workspace, 'sweep'));
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(workspace, name), text);
  await page.goto(server.addressOf(workspace, { openFile: path.join(workspace, 'study/study.m') }));
  await runSteps(page, stepsIn(workspace));
}
