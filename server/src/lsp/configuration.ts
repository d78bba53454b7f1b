/** Gets each document's settings from the client, by whichever means the client has. */
import type { Connection, MessageType } from 'vscode-languageserver/node';
import { parseConfig, SECTION, type Config, type ConfigProblem } from '../features/config';
import type { ClientSupport } from './client-support';

const WARNING: typeof MessageType.Warning = 2;

function sectionOf(given: unknown): unknown {
  return typeof given === 'object' && given !== null && SECTION in given ? given[SECTION] : given;
}

export class Configuration {
  private readonly byDocument = new Map<string | undefined, Promise<Config>>();
  /** Documents with equal settings share one object, and so whatever is built from it. */
  private readonly byContent = new Map<string, Config>();
  private readonly told = new Set<string>();
  private readonly initial: unknown;
  private pushed: unknown;

  constructor(
    private readonly connection: Connection,
    private readonly support: ClientSupport,
    initializationOptions: unknown,
  ) {
    this.initial = sectionOf(initializationOptions);
  }

  configFor(uri: string | undefined): Promise<Config> {
    const config = this.byDocument.get(uri) ?? this.fetch(uri);
    this.byDocument.set(uri, config);
    return config;
  }

  changed(pushed: unknown): void {
    this.pushed = sectionOf(pushed) ?? this.pushed;
    this.byDocument.clear();
    this.byContent.clear();
    this.told.clear();
  }

  forget(uri: string): void {
    this.byDocument.delete(uri);
  }

  /** Each problem is told once, until the settings change. */
  tell(problems: readonly ConfigProblem[]): void {
    for (const { key, message } of problems) {
      const text = `${SECTION}.${key}: ${message} It is ignored.`;
      if (this.told.has(text)) continue;
      this.told.add(text);
      // A notification's text can hold a link, and a link can run a command.
      void this.connection.sendNotification('window/showMessage', {
        type: WARNING,
        message: text.replaceAll('](', '] ('),
      });
    }
  }

  private async fetch(scopeUri: string | undefined): Promise<Config> {
    const asked = this.support.configuration
      ? this.connection.workspace.getConfiguration({ scopeUri, section: SECTION }).catch(() => undefined)
      : undefined;
    const answer: unknown = await asked;
    // A client that has no settings for us answers with null, {} or [].
    const sources = [Object.keys(answer ?? {}).length > 0 ? answer : this.pushed, this.initial];
    const content = JSON.stringify(sources);
    const known = this.byContent.get(content);
    if (known) return known;
    const { config, problems } = parseConfig(...sources);
    this.byContent.set(content, config);
    this.tell(problems);
    return config;
  }
}
