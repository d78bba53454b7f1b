/** Knows whether the user is typing, so that the evaluation of a long script can keep out of the way. */
import { setTimeout } from 'node:timers/promises';
import type { TextDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { peekAtInput } from '../io/waiting-input';

const PAUSE_MS = 200;

export class Typing {
  private pausesAt = 0;

  constructor(open: TextDocuments<TextDocument>) {
    // A document's first change is its opening.
    const opened = new WeakSet<TextDocument>();
    open.onDidChangeContent(({ document }) => (opened.has(document) ? this.goOn() : opened.add(document)));
  }

  isUnderWay(): boolean {
    return performance.now() < this.pausesAt;
  }

  async pause(): Promise<void> {
    while (this.isUnderWay()) await setTimeout(this.pausesAt - performance.now());
  }

  /** Whether an edit waits to be read, or a request that must not wait while the user types. */
  readonly isKeptWaiting = (): boolean => {
    const input = peekAtInput();
    if (input.includes('Document/didChange"')) this.goOn();
    return this.isUnderWay() && /Document\/(?:didChange|hover|completion)"/.test(input);
  };

  private goOn(): void {
    this.pausesAt = performance.now() + PAUSE_MS;
  }
}
