/** Drives the browser build of VS Code as a user would. */
import { chromium, type Browser, type FrameLocator, type Page } from 'playwright-core';
import { findOnPath } from '../tool-cache';

const OFFLINE = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];

export function findChromium(): string | undefined {
  return process.env.CHROMIUM ?? findOnPath(['chromium', 'chromium-browser', 'google-chrome']);
}

export function launchBrowser(): Promise<Browser> {
  const executablePath = findChromium();
  if (executablePath === undefined)
    throw new Error('Chromium was not found. Install it, or give its path in the variable CHROMIUM.');
  return chromium.launch({ executablePath, args: OFFLINE });
}

export async function newPage(browser: Browser): Promise<Page> {
  const context = await browser.newContext({
    viewport: { width: 1366, height: 768 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  await context.route(
    ({ hostname }) => hostname !== '127.0.0.1',
    (route) => route.abort(),
  );
  return context.newPage();
}

export class Workbench {
  constructor(readonly page: Page) {}

  get panel(): FrameLocator {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  /** Types into the list that is open, and takes the entry that has `label`. */
  async pick(text: string, label = text): Promise<void> {
    const list = this.page.locator('.quick-input-widget');
    await list.locator('input[type=text]').fill(text);
    await list.locator('.monaco-list-row', { hasText: label }).first().click();
  }

  async command(title: string): Promise<void> {
    await this.page.keyboard.press('F1');
    await this.pick(`>${title}`, title);
  }

  /** Both are counted from 1. */
  async goTo(line: number, column: number): Promise<void> {
    await this.page.locator('.tab.active .label-name').first().click();
    await this.page.keyboard.press('Control+g');
    await this.pick(`:${line}:${column}`, `line ${line}`);
  }

  /** Drags the left edge of the panel, which must be in the rightmost group. */
  async setPanelWidth(width: number): Promise<void> {
    const box = await this.page.locator('iframe.webview').boundingBox();
    if (!box) throw new Error('No panel is shown.');
    const [{ mouse }, y] = [this.page, box.y + box.height / 2];
    await mouse.move(box.x - 1, y);
    await mouse.down();
    await mouse.move(box.x + box.width - width - 1, y, { steps: 4 });
    await mouse.up();
  }

  async setTheme(name: string): Promise<void> {
    await this.command('Preferences: Color Theme');
    await this.page.getByPlaceholder('Select Color Theme').waitFor();
    await this.pick(name);
  }
}
