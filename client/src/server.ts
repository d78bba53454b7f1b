import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { DID_CHANGE, type Requests } from '../../server/src/lsp/protocol';

/** The language server, which starts when it is first needed, and again when it is next needed after a failure. */
export class Server {
  private client: Promise<LanguageClient> | undefined;
  private output: vscode.LogOutputChannel | undefined;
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
    await (await this.client?.catch(() => undefined))?.stop();
    this.output?.dispose();
  }

  private async launch(): Promise<LanguageClient> {
    // Loaded late, so that an unrelated `.m` file does not pay for the library.
    const { createClient } = await import('./language-client.js');
    this.output ??= vscode.window.createOutputChannel('Ipopt Options', { log: true });
    const launched = this.client;
    const forget = (): void => {
      if (this.client === launched) this.client = undefined;
    };
    const client = createClient(this.module, this.output, forget);
    client.onNotification(DID_CHANGE, () => this.changes.fire());
    try {
      await client.start();
    } catch (error) {
      forget();
      throw error;
    }
    return client;
  }
}
