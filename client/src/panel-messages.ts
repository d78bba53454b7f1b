/** What the extension and the panel's page say to each other. */
import type { Range } from 'vscode-languageserver-types';
import type { ExportFormat, PanelData } from '../../server/src/features/views';

export interface ToPage {
  /** Null when the script cannot be resolved. */
  readonly data: PanelData | null;
  /** The working directory, as the workspace names it. */
  readonly folder?: string;
  /** The solve to show. Absent when the user's choice stands. */
  readonly select?: number;
}

export type FromPage =
  | { readonly type: 'ready' }
  | { readonly type: 'open'; readonly uri: string; readonly range: Range }
  | { readonly type: 'copy'; readonly index: number; readonly format: ExportFormat }
  | { readonly type: 'untouched'; readonly indexes: readonly number[] }
  /** The text of each cell, as drawn. */
  | { readonly type: 'drawn'; readonly rows: readonly (readonly string[])[] };
