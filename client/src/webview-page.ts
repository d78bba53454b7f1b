import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';

interface Page {
  /** Of its script and its style sheet in dist/. */
  readonly name: string;
  readonly title: string;
  readonly body: string;
}

/** Beside the active editor, in a group that is there already if any is: a third would leave no room to read. */
export function freeColumn(): vscode.ViewColumn {
  const { all, activeTabGroup } = vscode.window.tabGroups;
  const [last, before] = all.map(({ viewColumn }) => viewColumn).sort((a, b) => b - a);
  return (last === activeTabGroup.viewColumn ? before : undefined) ?? vscode.ViewColumn.Beside;
}

export function panelOptions(dist: vscode.Uri): vscode.WebviewPanelOptions & vscode.WebviewOptions {
  return { enableScripts: true, enableForms: false, retainContextWhenHidden: true, localResourceRoots: [dist] };
}

/** A page may run its own script and nothing else. */
export function webviewPage(webview: vscode.Webview, dist: vscode.Uri, { name, title, body }: Page): string {
  const address = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, file)).toString();
  const nonce = randomUUID();
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title}</title>
  <link rel="stylesheet" href="${address(`${name}.css`)}">
</head>
<body>${body}
  <script nonce="${nonce}" src="${address(`${name}.js`)}"></script>
</body>
</html>`;
}
