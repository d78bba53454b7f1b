/** What the server and the VS Code client say to each other beyond LSP. */
import type { Range } from 'vscode-languageserver-types';
import type { BrowsedOption, ExportFormat, HostInfo, PanelData } from '../features/views';
import type { LogChoice, LogPanelData, LogPart, LogView } from '../features/logs/views';

/** A client lists those that it has a part in under `capabilities.experimental.commands`, and is offered no others. */
export const COMMANDS = {
  /** Run by the client. Takes a URI and, optionally, the index of a solve. */
  resolve: 'ipopt.resolveEffectiveOptions',
  /** Run by the client. Takes a URI and, optionally, a line of the run. */
  explain: 'ipopt.explainLog',
  /** Run by the client. Takes a URI and an entry for `ipopt.extraOptions`. */
  addExtraOption: 'ipopt.addExtraOption',
  /** Run by the client, to open the list of completions. */
  suggest: 'editor.action.triggerSuggest',
  /** Run by the server. Takes a URI. The client must read the file afresh, or its next save undoes the change. */
  resave: 'ipopt.resaveForIpopt',
  /** Run by the server, for a client that takes no edits in code actions. Takes the edit. */
  applyEdit: 'ipopt.applyEdit',
} as const;

interface VersionInfo {
  readonly release: string;
  /** The version in the file's `ipopt-version` comment, if one is in force. */
  readonly comment?: Range;
  readonly choices: readonly string[];
}

export interface Requests {
  /** The file need not be open. In the result, each `file` and `script` is a URI. */
  'ipopt/resolve': [{ uri: string; withUntouched?: readonly number[] }, PanelData];
  'ipopt/export': [{ uri: string; index: number; format: ExportFormat }, string];
  'ipopt/options': [{ uri?: string }, BrowsedOption[]];
  /** `log` is a URI, and need not be open. Given `parts`, it only says where the option file and scripts are. */
  'ipopt/explain': [
    { log?: string; parts?: readonly LogPart[]; history?: LogView['history'] } & LogChoice,
    LogPanelData,
  ];
  'ipopt/version': [{ uri: string }, VersionInfo];
  'ipopt/host': [{ uri: string }, HostInfo];
}

/** Sent when anything that a resolution or a version depends on may have changed. */
export const DID_CHANGE = 'ipopt/didChange';

/** VS Code shows $(name) as an icon in links and lists, where the user's text must stay text. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '$\u200b(');
}
