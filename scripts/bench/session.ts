/** One server with one open document, timed from the client's side. */
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { spawnServer, type LspProcess } from '../lsp-process';

export interface Subject {
  readonly server: string;
  readonly file: string;
  readonly languageId: string;
  readonly text: string;
  /** A blank line to complete on and to type in. */
  readonly line: number;
  readonly settings?: object;
  /** A client that cannot take one edit range for a whole list gets a longer answer. */
  readonly lacksItemDefaults?: boolean;
}

const ITEM_DEFAULTS = ['commitCharacters', 'editRange', 'insertTextFormat', 'insertTextMode', 'data'];

/** What VS Code declares, as far as it bears on these measures. */
function capabilitiesFor({ lacksItemDefaults }: Subject): object {
  const completionItem = { snippetSupport: true, labelDetailsSupport: true, documentationFormat: ['markdown'] };
  const completionList = lacksItemDefaults ? undefined : { itemDefaults: ITEM_DEFAULTS };
  return { textDocument: { diagnostic: {}, completion: { completionItem, completionList } } };
}

// Only what a server needs: variables such as NODE_EXTRA_CA_CERTS slow the start of every Node process alike.
const ENVIRONMENT = { PATH: process.env.PATH };

export function median(samples: readonly number[]): number {
  return samples.toSorted((a, b) => a - b)[Math.floor(samples.length / 2)] ?? NaN;
}

export async function timed(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

export class Session {
  private readonly process: LspProcess;
  private readonly textDocument: { uri: string };
  private version = 1;

  constructor(private readonly subject: Subject) {
    this.process = spawnServer([subject.server, '--stdio'], ENVIRONMENT);
    this.process.connection.listen();
    this.textDocument = { uri: pathToFileURL(subject.file).href };
  }

  async initialize(): Promise<void> {
    const { connection } = this.process;
    await connection.sendRequest('initialize', {
      processId: null,
      rootUri: null,
      capabilities: capabilitiesFor(this.subject),
    });
    await connection.sendNotification('initialized', {});
    if (this.subject.settings)
      await connection.sendNotification('workspace/didChangeConfiguration', { settings: this.subject.settings });
  }

  async open(): Promise<void> {
    const { languageId, text } = this.subject;
    await this.process.connection.sendNotification('textDocument/didOpen', {
      textDocument: { ...this.textDocument, languageId, version: 1, text },
    });
  }

  async diagnose(): Promise<void> {
    await this.ask('textDocument/diagnostic', { textDocument: this.textDocument }, 'items', 0);
  }

  async complete(): Promise<void> {
    await this.ask(
      'textDocument/completion',
      { textDocument: this.textDocument, position: { line: this.subject.line, character: 0 } },
      'items',
      250,
    );
  }

  async resolve(): Promise<void> {
    await this.ask('ipopt/resolve', this.textDocument, 'solves', 1);
  }

  async type(): Promise<void> {
    const position = { line: this.subject.line, character: 0 };
    await this.process.connection.sendNotification('textDocument/didChange', {
      textDocument: { ...this.textDocument, version: ++this.version },
      contentChanges: [{ range: { start: position, end: position }, text: ' ' }],
    });
  }

  /** In MiB: VmRSS is the memory now, VmHWM its peak. Linux only. */
  memory(field: 'VmRSS' | 'VmHWM'): number {
    const status = process.platform === 'linux' ? fs.readFileSync(`/proc/${this.process.pid}/status`, 'utf8') : '';
    return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) / 1024;
  }

  stop(): Promise<void> {
    return this.process.stop();
  }

  /** A fast wrong answer must not count. */
  private async ask(method: string, params: object, list: string, atLeast: number): Promise<void> {
    const answer = await this.process.connection.sendRequest<Record<string, unknown[] | undefined> | null>(
      method,
      params,
    );
    if ((answer?.[list]?.length ?? -1) < atLeast) throw new Error(`${method} gave fewer than ${atLeast} ${list}.`);
  }
}
