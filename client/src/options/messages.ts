/** What the extension and the panel's page say to each other. */
import type { Range } from 'vscode-languageserver-types';
import type { ExportFormat, PanelData } from '../../../server/src/features/views';

export interface ToPage {
  /** Of the script or option file. The page keeps it for after a reload. */
  readonly uri: string;
  /** Null when the file cannot be resolved. */
  readonly data: PanelData | null;
  /** The working directory, as the workspace names it. */
  readonly folder?: string;
  /** The solve to show. Absent when the user's choice stands. */
  readonly select?: number;
}

export type FromPage =
  | { readonly type: 'ready'; readonly untouched: readonly number[] }
  | { readonly type: 'untouched'; readonly untouched: readonly number[] }
  | { readonly type: 'open'; readonly uri: string; readonly cell?: number; readonly range: Range }
  /** Turns the panel to another file. */
  | { readonly type: 'resolve'; readonly uri: string; readonly index: number }
  | { readonly type: 'copy'; readonly index: number; readonly format: ExportFormat }
  /** The name and the values of each row, as drawn. */
  | { readonly type: 'drawn'; readonly rows: readonly (readonly string[])[] };
