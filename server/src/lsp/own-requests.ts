/** The requests behind the panel, the option browser and the status bar. */
import { SERIES } from '../catalog/release';
import { configuredCatalog } from '../features/context';
import { browseOptions } from '../features/option-files/browse';
import { rangeOf } from '../text/source';
import type { OpenDocument } from './documents';
import type { Requests } from './protocol';
import { guarded, type Session } from './session';

export function serveOwnRequests(session: Session): void {
  const { connection, documents } = session;
  function on<M extends keyof Requests>(
    method: M,
    handle: (
      params: Requests[M][0],
      document: OpenDocument | undefined,
    ) => Promise<Requests[M][1] | undefined> | Requests[M][1] | undefined,
    analyse = (uri: string) => documents.analyse(uri),
  ): void {
    connection.onRequest(method, (params: Requests[M][0]) =>
      guarded(session, async () =>
        handle(params, 'uri' in params && params.uri ? await analyse(params.uri) : undefined),
      ),
    );
  }
  const anywhere = (uri: string): Promise<OpenDocument | undefined> => documents.analyseAnywhere(uri);
  on(
    'ipopt/resolve',
    async ({ withUntouched = [] }, document) =>
      document && (await documents.withReaders(document)).resolve?.().panelData(documents.uriOf, withUntouched),
    anywhere,
  );
  on('ipopt/export', ({ index, format }, document) => document?.resolve?.().export(index, format), anywhere);
  on('ipopt/options', async ({ uri }, document) =>
    browseOptions(document?.catalog ?? configuredCatalog(await documents.contextFor(uri))),
  );
  on('ipopt/host', async (_, document) => document && (await documents.withReaders(document)).hostInfo?.());
  on('ipopt/explain', async (params) => (await import('./explain-log')).explainLog(documents, params));
  on('ipopt/version', (_, document) => {
    if (!document) return undefined;
    const { catalog, source, versionComment } = document;
    const comment = versionComment && rangeOf(source, versionComment);
    return { release: catalog.release, comment, choices: SERIES.toReversed() };
  });
}
