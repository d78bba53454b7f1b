import type { Connection } from 'vscode-languageserver/node';
import type { ClientSupport } from './client-support';
import type { Configuration } from './configuration';
import type { Documents, OpenDocument } from './documents';

/** What every handler works with. */
export interface Session {
  readonly connection: Connection;
  readonly support: ClientSupport;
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
  handle: (document: OpenDocument, params: P) => Promise<R | undefined> | R | undefined,
  analyse: 'analyseInTime' | 'analyseAtOnce' = 'analyseInTime',
): (params: P) => Promise<R | null> {
  return (params) =>
    guarded(session, async () => {
      const { documents } = session;
      const { uri } = params.textDocument;
      const version = documents.open.get(uri)?.version;
      const document = await documents[analyse](uri);
      // After an edit, a place means something else.
      const hasMoved = ('position' in params || 'range' in params) && documents.open.get(uri)?.version !== version;
      return document && !hasMoved ? handle(document, params) : undefined;
    });
}
