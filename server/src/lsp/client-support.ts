import type { ClientCapabilities } from 'vscode-languageserver/node';
import { MARKDOWN, PLAIN_TEXT, type Markup } from '../features/markup';

/** What the client can do. The server uses nothing else. */
export interface ClientSupport {
  readonly pullsDiagnostics: boolean;
  readonly diagnosticTags: boolean;
  readonly relatedInformation: boolean;
  readonly configuration: boolean;
  readonly registersConfiguration: boolean;
  readonly workspaceFolders: boolean;
  readonly watchesFiles: boolean;
  readonly relativePatterns: boolean;
  readonly refreshesDiagnostics: boolean;
  readonly refreshesCodeLenses: boolean;
  readonly refreshesInlayHints: boolean;
  readonly codeActionLiterals: boolean;
  readonly appliesEdits: boolean;
  readonly nestedSymbols: boolean;
  readonly sharedEditRange: boolean;
  readonly labelDetails: boolean;
  readonly snippets: boolean;
  /** The ones of `COMMANDS` that it has a part in. */
  readonly commands: ReadonlySet<unknown>;
  readonly hoverMarkup: Markup;
  readonly completionMarkup: Markup;
}

export function supportOf({ workspace, textDocument, experimental }: ClientCapabilities): ClientSupport {
  const markupFor = (formats: readonly string[] | undefined): Markup =>
    formats?.includes('markdown') ? MARKDOWN : PLAIN_TEXT;
  const { completion, publishDiagnostics } = textDocument ?? {};
  const { commands } = (experimental ?? {}) as { commands?: unknown };
  const refreshesDiagnostics = workspace?.diagnostics?.refreshSupport === true;
  return {
    // A client that cannot be told to ask again would go on showing what another file's change has outdated.
    pullsDiagnostics: textDocument?.diagnostic !== undefined && (refreshesDiagnostics || !publishDiagnostics),
    commands: new Set(Array.isArray(commands) ? commands : []),
    diagnosticTags: (publishDiagnostics?.tagSupport ?? textDocument?.diagnostic?.tagSupport) !== undefined,
    relatedInformation:
      (publishDiagnostics?.relatedInformation ?? textDocument?.diagnostic?.relatedInformation) === true,
    configuration: workspace?.configuration === true,
    registersConfiguration: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    workspaceFolders: workspace?.workspaceFolders === true,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    relativePatterns: workspace?.didChangeWatchedFiles?.relativePatternSupport === true,
    refreshesCodeLenses: workspace?.codeLens?.refreshSupport === true,
    refreshesInlayHints: workspace?.inlayHint?.refreshSupport === true,
    codeActionLiterals: textDocument?.codeAction?.codeActionLiteralSupport !== undefined,
    appliesEdits: workspace?.applyEdit === true,
    nestedSymbols: textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    sharedEditRange: completion?.completionList?.itemDefaults?.includes('editRange') === true,
    labelDetails: completion?.completionItem?.labelDetailsSupport === true,
    snippets: completion?.completionItem?.snippetSupport === true,
    hoverMarkup: markupFor(textDocument?.hover?.contentFormat),
    completionMarkup: markupFor(completion?.completionItem?.documentationFormat),
    refreshesDiagnostics,
  };
}
