/** What the server and the VS Code client say to each other beyond LSP. */
import type { Range } from 'vscode-languageserver-types';
import type { BrowsedOption, ExportFormat, PanelData } from '../features/views';

export const COMMANDS = {
  /** Run by the client. Takes a URI and, optionally, the index of a solve. */
  resolve: 'ipopt.resolveEffectiveOptions',
  /** Run by the client. Takes a URI and an entry for `ipopt.extraOptions`. */
  addExtraOption: 'ipopt.addExtraOption',
  /** Run by the server. Takes a URI. */
  resave: 'ipopt.resaveForIpopt',
  /** Run by the server, for a client that takes no edits in code actions. Takes the edit. */
  applyEdit: 'ipopt.applyEdit',
} as const;

export interface VersionInfo {
  readonly release: string;
  /** The version in the file's `ipopt-version` comment, if one is in force. */
  readonly comment?: Range;
  readonly choices: readonly string[];
}

export interface Requests {
  /** In the result, each `file` is a URI. */
  'ipopt/resolve': [{ uri: string; withUntouched?: readonly number[] }, PanelData];
  'ipopt/export': [{ uri: string; index: number; format: ExportFormat }, string];
  'ipopt/options': [{ uri?: string }, BrowsedOption[]];
  'ipopt/version': [{ uri: string }, VersionInfo];
}

/** Sent when anything that a resolution or a version depends on may have changed. */
export const DID_CHANGE = 'ipopt/didChange';
