/** A language server's real process, spoken to over stdio. The benchmark and the protocol tests share it. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type MessageConnection,
} from 'vscode-languageserver/node';

export interface LspProcess {
  readonly connection: MessageConnection;
  readonly pid: number;
  stop(): Promise<void>;
}

/** The connection is not yet listening, so that handlers can be added first. */
export function spawnServer(args: readonly string[], env: NodeJS.ProcessEnv = process.env): LspProcess {
  const child = spawn(process.execPath, args, { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  return {
    connection,
    pid: child.pid ?? 0,
    async stop() {
      connection.dispose();
      child.kill();
      await exited;
    },
  };
}
