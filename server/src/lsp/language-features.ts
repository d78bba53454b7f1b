/** The requests that only translate a feature's result. */
import type { DocumentSymbol, SymbolInformation } from 'vscode-languageserver/node';
import { formatOptionFile } from '../features/option-files/format';
import { hoverInOptionFile } from '../features/option-files/hover';
import { defaultHints } from '../features/option-files/inlay-hints';
import { foldsOf, outlineOf } from '../features/option-files/outline';
import { userFunctionAt } from '../features/scripts/definition';
import { hoverInScript } from '../features/scripts/hover';
import { lensesOf } from '../features/scripts/lenses';
import { offsetOf, rangeOf } from '../text/source';
import { COMMANDS } from './protocol';
import { aboutDocument, type Session } from './session';

function flatten(uri: string, symbols: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(uri, children, name),
  ]);
}

export function serveLanguageFeatures(session: Session): void {
  const { connection, documents, abilities } = session;
  connection.onHover(
    aboutDocument(session, async (document, { position }) => {
      const { source, file, context } = document;
      const { hoverMarkup: markup } = abilities;
      const offset = offsetOf(source, position);
      const hover = file
        ? hoverInOptionFile(file, offset, markup)
        : hoverInScript(
            context,
            source,
            offset,
            [...(await documents.callersOf(document)), document].flatMap(({ analysis }) => analysis ?? []),
            markup,
          );
      return hover && { contents: { kind: markup.kind, value: hover.text }, range: rangeOf(source, hover.span) };
    }),
  );
  connection.onDefinition(
    aboutDocument(session, ({ source, analysis }, { position }) => {
      const at = analysis && userFunctionAt(analysis, offsetOf(source, position));
      return at && { uri: documents.uriOf(at.source.path), range: rangeOf(at.source, at) };
    }),
  );
  connection.onCodeLens(
    aboutDocument(session, ({ uri, source, analysis, context }) =>
      (analysis && context.settings.codeLens ? lensesOf(analysis) : []).map(({ span, title, index }) => ({
        range: rangeOf(source, span),
        command: { title, command: COMMANDS.resolve, arguments: [uri, index] },
      })),
    ),
  );
  connection.onDocumentSymbol(
    aboutDocument(
      session,
      ({ uri, file }): DocumentSymbol[] | SymbolInformation[] | undefined =>
        file && (abilities.nestedSymbols ? outlineOf(file) : flatten(uri, outlineOf(file))),
    ),
  );
  connection.onFoldingRanges(aboutDocument(session, ({ file }) => file && foldsOf(file)));
  connection.onDocumentFormatting(
    aboutDocument(
      session,
      ({ source, file }) =>
        file && formatOptionFile(file).map((edit) => ({ range: rangeOf(source, edit), newText: edit.text })),
    ),
  );
  connection.languages.inlayHint.on(
    aboutDocument(session, ({ source, file, context }, { range }) =>
      file && context.settings.inlayHints
        ? defaultHints(file, { start: offsetOf(source, range.start), end: offsetOf(source, range.end) })
        : [],
    ),
  );
}
