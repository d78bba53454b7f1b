/** What the extension and the log's page say to each other. */
import type { LogChoice, LogPanelData, Place } from '../../../server/src/features/logs/views';

export interface ToLogPage {
  /** "ipopt.out", "the clipboard" */
  readonly title: string;
  /** What to show again after a reload. */
  readonly uri?: string;
  readonly data: LogPanelData;
}

/** Names a piece of advice, not its edit: the file may have changed since the page was drawn. */
export interface AdviceChoice {
  readonly list: 'advice' | 'notes';
  readonly index: number;
}

export type FromLogPage =
  | { readonly type: 'ready' }
  | { readonly type: 'choose'; readonly choice: LogChoice }
  | { readonly type: 'reveal'; readonly line: number }
  | ({ readonly type: 'open' } & Place)
  | ({ readonly type: 'apply' } & AdviceChoice)
  | { readonly type: 'use-version' }
  | { readonly type: 'drawn'; readonly summary: string; readonly points: number };
