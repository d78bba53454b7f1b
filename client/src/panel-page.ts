import type * as vscode from 'vscode';
import { webviewPage } from './webview-page';

/** The page is the same for every script. Its script fills it in, and only ever with text nodes. */
export function pageFor(webview: vscode.Webview, dist: vscode.Uri): string {
  const body = `
  <h1 id="title">Effective Ipopt options</h1>
  <p id="assumed"></p>
  <div id="controls" hidden>
    <div class="bar">
      <label>Solve <select id="solve"></select></label>
      <label id="compare-label">Compare with <select id="compare"></select></label>
    </div>
    <div class="bar">
      <input id="filter" type="search" placeholder="Filter options" aria-label="Filter options">
      <label><input id="untouched" type="checkbox"> Ipopt's untouched defaults</label>
    </div>
  </div>
  <ul id="notices" aria-live="polite"></ul>
  <table id="options" aria-labelledby="title"></table>
  <div id="copy" class="bar" role="group" aria-label="Copy" hidden>
    Copy as
    <button type="button" value="ipopt.opt">ipopt.opt</button>
    <button type="button" value="markdown">Markdown</button>
    <button type="button" value="json">JSON</button>
  </div>`;
  return webviewPage(webview, dist, { name: 'panel', title: 'Effective Ipopt options', body });
}
