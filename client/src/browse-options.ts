import * as vscode from 'vscode';
import type { BrowsedOption } from '../../server/src/features/views';
import { withoutIcons } from '../../server/src/lsp/protocol';
import { isOptionFile, isScript } from './documents';
import { searchOptions } from './option-search';
import type { Server } from './server';

type Item = vscode.QuickPickItem & { readonly option?: BrowsedOption };

function itemFor(option: BrowsedOption, description: string): Item {
  const { name, summary } = option;
  return {
    label: name,
    description: withoutIcons(description),
    detail: withoutIcons(summary),
    alwaysShow: true,
    option,
  };
}

/** The list's own filter cannot search the descriptions. It also drops the headings, so a match names its category. */
function itemsFor(options: readonly BrowsedOption[], query: string): Item[] {
  if (query.trim())
    return searchOptions(options, query).map((option) => itemFor(option, `${option.category} · ${option.brief}`));
  return [...new Set(options.map(({ category }) => category))].flatMap((heading): Item[] => [
    { label: withoutIcons(heading), kind: vscode.QuickPickItemKind.Separator },
    ...options.filter(({ category }) => category === heading).map((option) => itemFor(option, option.brief)),
  ]);
}

function pick(options: readonly BrowsedOption[]): Promise<BrowsedOption | undefined> {
  const list = vscode.window.createQuickPick<Item>();
  list.title = 'Ipopt options';
  list.placeholder = 'Search names, categories and descriptions';
  list.items = itemsFor(options, '');
  list.onDidChangeValue((query) => (list.items = itemsFor(options, query)));
  list.show();
  return new Promise<BrowsedOption | undefined>((resolve) => {
    // A choice that is made while the items are being replaced arrives empty. The list then stays open.
    list.onDidAccept(() => list.selectedItems[0] && resolve(list.selectedItems[0].option));
    list.onDidHide(() => resolve(undefined));
  }).finally(() => list.dispose());
}

function snippetFor({ name, values, isChoice, isText }: BrowsedOption, inScript: boolean): vscode.SnippetString {
  const quote = inScript && isText ? "'" : '';
  const snippet = new vscode.SnippetString();
  if (inScript) snippet.appendPlaceholder('mpopt.ipopt.opts').appendText('.');
  snippet.appendText(`${name}${inScript ? ' = ' : ' '}${quote}`);
  if (isChoice) snippet.appendChoice([...values]);
  else snippet.appendPlaceholder(values[0] ?? '');
  return snippet.appendText(`${quote}${inScript ? ';' : ''}`);
}

export async function browseOptions(server: Server): Promise<void> {
  const active = vscode.window.activeTextEditor;
  const target = active && (isOptionFile(active.document) || isScript(active.document)) ? active : undefined;
  const option = await pick((await server.request('ipopt/options', { uri: target?.document.uri.toString() })) ?? []);
  if (!option) return;
  const editor =
    target ?? (await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'ipopt' })));
  const line = editor.document.lineAt(editor.selection.active.line);
  const { value } = snippetFor(option, !isOptionFile(editor.document));
  await editor.insertSnippet(new vscode.SnippetString(line.isEmptyOrWhitespace ? value : `\n${value}`), line.range.end);
}
