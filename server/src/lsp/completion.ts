import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type CompletionList,
} from 'vscode-languageserver-types';
import type { Catalog } from '../catalog/catalog';
import type { Completions } from '../features/completions';
import { briefOf, documentOption, documentValue } from '../features/documentation';
import { prose } from '../features/markup';
import { snippetText } from '../features/option-files/snippets';
import { memoized } from '../text/memo';
import { offsetOf, rangeOf, type Source } from '../text/source';
import type { ClientSupport } from './client-support';
import { COMMANDS } from './protocol';
import { aboutDocument, type Session } from './session';

const OFFER_VALUES = { title: 'Suggest values', command: COMMANDS.suggest };

const cachedBrief = memoized(briefOf);

function toList(completions: Completions, source: Source, support: ClientSupport): CompletionList {
  const range = rangeOf(source, completions.replaces);
  const { start, end } = completions.replaces;
  // With nothing to replace, and no word that a client could take for it, a range on each item is only weight.
  const isInBlank = start === end && /^\s*$/.test(source.text.slice(Math.max(0, start - 1), end + 1));
  const insertion = (text: string): Partial<CompletionItem> => {
    if (support.sharedEditRange) return { textEditText: text };
    return isInBlank ? { insertText: text } : { textEdit: { range, newText: text } };
  };
  const item = (
    label: string,
    kind: CompletionItemKind,
    note: string | undefined,
    text: string,
    rank: number,
  ): CompletionItem => ({
    label,
    kind,
    sortText: String(1000 + rank),
    detail: note,
    labelDetails: support.labelDetails && note ? { description: note } : undefined,
    ...insertion(text),
  });
  const list = (items: CompletionItem[]): CompletionList => ({
    isIncomplete: false,
    itemDefaults: support.sharedEditRange ? { editRange: range } : undefined,
    items,
  });
  if (completions.kind === 'terms') {
    const { completionMarkup: markup } = support;
    const kind = completions.isValue ? CompletionItemKind.EnumMember : CompletionItemKind.Field;
    return list(
      completions.terms.map(({ label, note, meaning }, rank) => ({
        ...item(label, kind, note, label, rank),
        documentation: meaning && { kind: markup.kind, value: prose(markup, meaning) },
      })),
    );
  }
  if (completions.kind === 'values') {
    const { option, choices, quote = '', separator = '' } = completions;
    const { completionMarkup: markup } = support;
    return list(
      choices.map(({ value, note }, rank) => {
        const meaning = documentValue(markup, option, value);
        const documentation = meaning === undefined ? undefined : { kind: markup.kind, value: meaning };
        return {
          ...item(value, CompletionItemKind.EnumMember, note, quote + value + quote + separator, rank),
          documentation,
        };
      }),
    );
  }
  const { options, separator, snippets = [] } = completions;
  const names = options.map((option, rank) => {
    const name = item(
      option.name,
      CompletionItemKind.Property,
      cachedBrief(option),
      option.name + (separator ?? ''),
      rank,
    );
    if (separator && support.commands.has(COMMANDS.suggest)) name.command = OFFER_VALUES;
    return name;
  });
  const groups = snippets.map((snippet) => ({
    ...item(
      snippet.label,
      CompletionItemKind.Snippet,
      snippet.purpose,
      snippetText(snippet, support.snippets),
      options.length,
    ),
    insertTextFormat: support.snippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    documentation: snippetText(snippet, false),
  }));
  return list([...names, ...groups]);
}

export function serveCompletion(session: Session): void {
  const { connection, documents, support } = session;
  // A name's documentation is sent only when it is looked at, which keeps the list of all names small.
  let lastCatalog: Catalog | undefined;
  connection.onCompletion(
    aboutDocument(
      session,
      async (document, { position }) => {
        const { source, complete } = document;
        if (!complete) return undefined;
        const completions = complete(offsetOf(source, position), await documents.callersOf(document));
        lastCatalog = completions?.catalog ?? lastCatalog;
        return completions ? toList(completions, source, support) : { isIncomplete: false, items: [] };
      },
      'analyseAtOnce',
    ),
  );
  connection.onCompletionResolve((item) => {
    const option = item.kind === CompletionItemKind.Property ? lastCatalog?.get(item.label) : undefined;
    const { completionMarkup: markup } = support;
    return option
      ? {
          ...item,
          documentation: { kind: markup.kind, value: documentOption(markup, option, { host: lastCatalog?.host }) },
        }
      : item;
  });
}
