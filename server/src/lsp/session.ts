import type { Connection } from 'vscode-languageserver/node';
import type { Abilities } from './abilities';
import type { Configuration } from './configuration';
import type { Documents, Understood } from './documents';

/** What every handler works with. */
export interface Session {
  readonly connection: Connection;
  readonly abilities: Abilities;
  readonly configuration: Configuration;
  readonly documents: Documents;
}

/** A failure is logged and answered with null, so that it costs one request and no more. */
export async function guarded<T>(
  { connection }: Session,
  action: () => Promise<T | undefined> | T | undefined,
): Promise<T | null> {
  try {
    return (await action()) ?? null;
  } catch (error) {
    connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
    return null;
  }
}

/** Makes a handler for a request about one open document. */
export function aboutDocument<P extends { textDocument: { uri: string } }, R>(
  session: Session,
  handle: (document: Understood, params: P) => Promise<R | undefined> | R | undefined,
): (params: P) => Promise<R | null> {
  return (params) =>
    guarded(session, async () => {
      const document = await session.documents.understand(params.textDocument.uri);
      return document && handle(document, params);
    });
}
