/** What the fronts can ask of a document. A kind leaves out what it does not offer. */
import type { DocumentSymbol, FoldingRange, InlayHint } from 'vscode-languageserver-types';
import type { Catalog } from '../../catalog/catalog';
import type { Stored } from '../../catalog/option';
import type { Analysis } from '../../model/analysis';
import type { Diagnostic } from '../../rules/checking/report';
import type { Edit, Location, Source, Span } from '../../text/source';
import type { Completions } from '../completions';
import type { Context } from '../context';
import type { Fixed } from '../fix-all';
import type { Markup } from '../markup';
import type { Hover } from '../option-files/hover';
import type { Lens } from '../scripts/lenses';
import type { ExportFormat, HostInfo, PanelData, Resolution } from '../views';
import type { DocumentKind } from './kind';

/** How the result names a file: by a path or by a URI. */
type NameOf = (path: string) => string;

export interface Resolved {
  readonly diagnostics: () => readonly Diagnostic[];
  readonly resolution: (nameOf: NameOf) => Resolution;
  readonly panelData: (nameOf: NameOf, withUntouched: readonly number[]) => PanelData;
  readonly export: (index: number, format: ExportFormat) => string | undefined;
}

/** What Ipopt makes of an option file. */
export interface Verdict {
  readonly loads: boolean;
  readonly options: Readonly<Record<string, Stored>>;
}

/** The scripts around an option file. */
export interface Neighbours {
  readonly scripts: readonly AnalysedDocument[];
  /** False when a limit ended the search. */
  readonly isWhole: boolean;
}

/** `callers` are the open documents that draw on this one. */
export interface AnalysedDocument {
  /** Undefined for a file that is left alone. */
  readonly kind: DocumentKind | undefined;
  readonly source: Source;
  readonly context: Context;
  readonly catalog: Catalog;
  /** Why a file of ours is left alone, to follow the file's name: "is not a text file". */
  readonly problem?: string;
  /** The version in the file's `ipopt-version` comment, if one is in force. */
  readonly versionComment?: Span;
  /** Of a script, unless it has nothing to do with options. */
  readonly analysis?: Analysis;
  /** In the document, and in the files that it draws on. */
  readonly findings: () => readonly Diagnostic[];
  /** Errors in the files that it draws on, told again in the document, since those files may not be open. */
  readonly echoes?: () => readonly Diagnostic[];
  readonly drawsOn?: (path: string) => boolean;
  /** The same kind of document for a changed text. */
  readonly reopen?: (source: Source) => AnalysedDocument;
  readonly hostInfo?: () => HostInfo | undefined;
  readonly verdict?: () => Verdict;
  readonly fixAll?: () => Fixed;
  readonly complete?: (offset: number, callers: readonly AnalysedDocument[]) => Completions | undefined;
  readonly hover?: (offset: number, markup: Markup, callers: readonly AnalysedDocument[]) => Hover | undefined;
  readonly definition?: (offset: number) => Location | undefined;
  readonly lenses?: () => readonly Lens[];
  readonly outline?: () => DocumentSymbol[];
  readonly folds?: () => FoldingRange[];
  readonly format?: () => readonly Edit[];
  readonly inlayHints?: (within: Span) => InlayHint[];
  readonly resolve?: () => Resolved;
  /** Of an option file: its features again, knowing which of the scripts read it. Links in a hover go by `uriOf`. */
  readonly among?: (
    neighbours: Neighbours,
    uriOf?: NameOf,
  ) => Pick<AnalysedDocument, 'hover' | 'hostInfo' | 'lenses' | 'resolve'>;
}
