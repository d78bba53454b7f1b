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
  /** Where to hover and to complete instead. */
  readonly position?: { line: number; character: number };
  readonly settings?: object;
  /** Whether the server sends diagnostics unasked. */
  readonly isPushed?: boolean;
  /** A peer that is left no work in the background, and need have nothing to say. */
  readonly isAtRest?: boolean;
  /** A client that cannot take one edit range for a whole list gets a longer answer. */
  readonly lacksItemDefaults?: boolean;
}

const ITEM_DEFAULTS = ['commitCharacters', 'editRange', 'insertTextFormat', 'insertTextMode', 'data'];

/** What VS Code declares, as far as it bears on these measures. */
function capabilitiesFor({ lacksItemDefaults, isPushed, isAtRest }: Subject): object {
  const completionItem = { snippetSupport: true, labelDetailsSupport: true, documentationFormat: ['markdown'] };
  const completionList = lacksItemDefaults ? undefined : { itemDefaults: ITEM_DEFAULTS };
  return {
    textDocument: {
      diagnostic: isPushed ? undefined : { dynamicRegistration: isAtRest },
      completion: { completionItem, completionList },
    },
  };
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
    this.process.connection.onRequest(() => null);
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
    await this.ask('textDocument/completion', this.place(), 'items', 250);
  }

  async hover(): Promise<void> {
    const answer = await this.process.connection.sendRequest('textDocument/hover', this.place());
    if (!answer && !this.subject.isAtRest) throw new Error(`${this.subject.file} gave no hover.`);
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

  private place(): object {
    const { line, position = { line, character: 0 } } = this.subject;
    return { textDocument: this.textDocument, position };
  }

  /** A fast wrong answer must not count. */
  private async ask(method: string, params: object, list: string, atLeast: number): Promise<void> {
    const answer = await this.process.connection.sendRequest<Record<string, unknown[] | undefined> | null>(
      method,
      params,
    );
    if (this.subject.isAtRest) return;
    if ((answer?.[list]?.length ?? -1) < atLeast) throw new Error(`${method} gave fewer than ${atLeast} ${list}.`);
  }
}
