import * as vscode from 'vscode';
import type { BrowsedOption } from '../../server/src/features/views';
import { isOptionFile, isScript } from './documents';
import type { Server } from './server';

type Item = vscode.QuickPickItem & { readonly option?: BrowsedOption };

// A list item shows $(name) as an icon, and a listing's text is the user's.
const plain = (text: string): string => text.replaceAll('$(', '$\u200b(');

/** The list's own filter cannot search the descriptions. It also drops the headings, so a match names its category. */
function itemsFor(options: readonly BrowsedOption[], query: string): Item[] {
  const words = query.toLowerCase().split(/\s+/);
  const has = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const byCategory = new Map<string, BrowsedOption[]>();
  const matching = options.filter(({ name, category, summary, description }) =>
    has(`${name} ${category} ${summary} ${description}`),
  );
  for (const option of matching.sort((a, b) => Number(has(b.name)) - Number(has(a.name)))) {
    byCategory.set(option.category, [...(byCategory.get(option.category) ?? []), option]);
  }
  return [...byCategory].flatMap(([category, members]): Item[] => [
    { label: plain(category), kind: vscode.QuickPickItemKind.Separator },
    ...members.map((option) => ({
      label: option.name,
      description: plain(query ? `${category} · ${option.brief}` : option.brief),
      detail: plain(option.summary),
      alwaysShow: true,
      option,
    })),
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
    list.onDidAccept(() => resolve(list.selectedItems[0]?.option));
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
