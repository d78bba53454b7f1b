/** The requests that only translate a feature's result. */
import type { DocumentSymbol, SymbolInformation } from 'vscode-languageserver/node';
import { offsetOf, rangeOf } from '../text/source';
import { COMMANDS, withoutIcons } from './protocol';
import { aboutDocument, type Session } from './session';

function flatten(uri: string, symbols: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(uri, children, name),
  ]);
}

export function serveLanguageFeatures(session: Session): void {
  const { connection, documents, support } = session;
  connection.onHover(
    aboutDocument(
      session,
      async (document, { position }) => {
        const { source } = document;
        const { hoverMarkup: markup } = support;
        const { hover: hoverAt } = await documents.withReaders(document);
        const hover = hoverAt?.(offsetOf(source, position), markup, await documents.callersOf(document));
        return hover && { contents: { kind: markup.kind, value: hover.text }, range: rangeOf(source, hover.span) };
      },
      'analyseAtOnce',
    ),
  );
  connection.onDefinition(
    aboutDocument(session, ({ source, definition }, { position }) => {
      const at = definition?.(offsetOf(source, position));
      return at && { uri: documents.uriOf(at.source.path), range: rangeOf(at.source, at) };
    }),
  );
  connection.onCodeLens(
    aboutDocument(session, async (document) => {
      const { uri, source, lenses } = await documents.withReaders(document);
      return (lenses?.() ?? [])
        .map(({ span, title, command = 'resolve', index }) => ({
          range: rangeOf(source, span),
          command: { title: withoutIcons(title), command: COMMANDS[command], arguments: [uri, index] },
        }))
        .filter(({ command }) => support.commands.has(command.command));
    }),
  );
  connection.onDocumentSymbol(
    aboutDocument(
      session,
      ({ uri, outline }): DocumentSymbol[] | SymbolInformation[] | undefined =>
        outline && (support.nestedSymbols ? outline() : flatten(uri, outline())),
    ),
  );
  connection.onFoldingRanges(aboutDocument(session, ({ folds }) => folds?.()));
  connection.onDocumentFormatting(
    aboutDocument(session, ({ source, format }) =>
      format?.().map((edit) => ({ range: rangeOf(source, edit), newText: edit.text })),
    ),
  );
  connection.languages.inlayHint.on(
    aboutDocument(
      session,
      ({ source, inlayHints }, { range }) =>
        inlayHints?.({ start: offsetOf(source, range.start), end: offsetOf(source, range.end) }) ?? [],
    ),
  );
}
