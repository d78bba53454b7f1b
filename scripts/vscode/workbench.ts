/** Drives the browser build of VS Code as a user would. */
import path from 'node:path';
import { chromium, type Browser, type FrameLocator, type Locator, type Page } from 'playwright-core';
import { findOnPath } from '../tool-cache';
import { startWebServer, type WebServer } from './web-server';

const OFFLINE = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];

const ATTEMPTS = 4;
const ATTEMPT_MS = 10_000;

export function startDrivenServer(): Promise<WebServer> {
  return startWebServer(['--disable-workspace-trust'], {
    // A webview takes the focus a moment after its tab does, which would close a list that was opened in between.
    'workbench.quickOpen.closeOnFocusLost': false,
    // As on the desktop. The browser's own saves would race with ours, and hide one that is missing.
    'files.autoSave': 'off',
  });
}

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
  // The limit only ends a hang. It must cover a window's start on a busy machine.
  context.setDefaultTimeout(90_000);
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

  private get list(): Locator {
    return this.page.locator('.quick-input-widget');
  }

  /** A key is lost if it arrives while the focus moves. So `gesture`, which must be safe to repeat, is made until `shown` is. */
  async bringUp(shown: Locator, gesture: () => Promise<void>): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      await gesture();
      try {
        await shown.waitFor({ timeout: ATTEMPT_MS });
        return;
      } catch (error) {
        if (attempt === ATTEMPTS) throw error;
      }
    }
  }

  /** Types into the list that is open, and takes the entry that has `label`. */
  async pick(text: string, label = text): Promise<void> {
    // Where the mouse was left, a tooltip may cover the list.
    await this.page.mouse.move(0, 0);
    await this.list.locator('input[type=text]').fill(text);
    await this.list.locator('.monaco-list-row', { hasText: label }).first().click();
  }

  async command(title: string): Promise<void> {
    await this.bringUp(this.list, () => this.page.keyboard.press('F1'));
    await this.pick(`>${title}`, title);
  }

  statusItem(text: string): Locator {
    return this.page.locator('.statusbar-item', { hasText: text });
  }

  /** Closes every editor, so that whatever shows next is this file's. */
  async open(file: string): Promise<void> {
    await this.closeEditors();
    await this.bringUp(this.list, () => this.page.keyboard.press('F1'));
    await this.pick(file, path.basename(file));
    await this.page.locator('.editor-instance .view-line').first().waitFor();
  }

  async closeEditors(): Promise<void> {
    await this.command('View: Close All Editor Groups');
    await this.page.locator('.tab').first().waitFor({ state: 'detached' });
  }

  /** The first time, VS Code may show its own walkthrough instead. */
  async openWalkthrough(title: string): Promise<void> {
    await this.bringUp(this.page.locator('.gettingStartedSlideDetails h2', { hasText: title }), async () => {
      await this.closeEditors();
      await this.command('Welcome: Open Walkthrough');
      await this.page.getByPlaceholder('Select a walkthrough').waitFor();
      await this.pick(title);
    });
  }

  /** Both are counted from 1. */
  async goTo(line: number, column: number): Promise<void> {
    await this.bringUp(this.list, async () => {
      await this.page.locator('.tab.active .label-name').first().click();
      await this.page.keyboard.press('Control+g');
    });
    await this.pick(`:${line}:${column}`, `line ${line}`);
  }

  /** Covers the panel with an empty file, and then returns to it. */
  async hideAndShowPanel(title: string): Promise<void> {
    const tab = this.page.locator('.tab', { hasText: title });
    await tab.click();
    await this.command('File: New Untitled Text File');
    await this.page.locator('iframe.webview').waitFor({ state: 'hidden' });
    await tab.click();
  }

  /** Drags the left edge of the panel, which must be in the rightmost group. */
  async setPanelWidth(width: number): Promise<void> {
    const box = await this.page.locator('iframe.webview').boundingBox();
    if (!box) throw new Error('No panel is shown.');
    const { mouse } = this.page;
    const y = box.y + box.height / 2;
    await mouse.move(box.x - 1, y);
    await mouse.down();
    await mouse.move(box.x + box.width - width - 1, y, { steps: 4 });
    await mouse.up();
  }
}
