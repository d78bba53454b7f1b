import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { DID_CHANGE, type Requests } from '../../server/src/lsp/protocol';

/** The language server, which starts when it is first needed. */
export class Server {
  private client: Promise<LanguageClient> | undefined;
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changes.event;

  constructor(private readonly module: string) {}

  get isStarted(): boolean {
    return this.client !== undefined;
  }

  start(): Promise<LanguageClient> {
    return (this.client ??= this.launch());
  }

  async request<M extends keyof Requests>(method: M, params: Requests[M][0]): Promise<Requests[M][1] | null> {
    return (await this.start()).sendRequest(method, params);
  }

  async stop(): Promise<void> {
    await (await this.client)?.stop();
  }

  private async launch(): Promise<LanguageClient> {
    // Loaded late, so that an unrelated `.m` file does not pay for the library.
    const { createClient } = await import('./language-client');
    const client = createClient(this.module);
    client.onNotification(DID_CHANGE, () => this.changes.fire());
    await client.start();
    return client;
  }
}
