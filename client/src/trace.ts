import * as vscode from 'vscode';

const isTraceSet = (): boolean =>
  vscode.workspace.getConfiguration('ipopt').get<string>('trace.server', 'off') !== 'off';

/** The library traces only on a channel whose level is Trace. Here the setting `ipopt.trace.server` is enough. */
export function traceChannelOn(channel: vscode.LogOutputChannel): vscode.LogOutputChannel {
  const level = (): vscode.LogLevel => (isTraceSet() ? vscode.LogLevel.Trace : channel.logLevel);
  return {
    ...channel,
    get logLevel() {
      return level();
    },
    onDidChangeLogLevel: (listener) =>
      vscode.Disposable.from(
        channel.onDidChangeLogLevel(() => void listener(level())),
        vscode.workspace.onDidChangeConfiguration((change) => {
          if (change.affectsConfiguration('ipopt.trace.server')) listener(level());
        }),
      ),
    trace: (message) => (isTraceSet() ? channel.info(message) : channel.trace(message)),
  };
}
