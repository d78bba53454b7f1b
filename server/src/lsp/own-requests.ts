/** The requests behind the panel, the option browser and the status bar. */
import { SERIES } from '../catalog/release';
import { analyseScript } from '../features/context';
import { browseOptions } from '../features/option-files/browse';
import { exportSolve } from '../features/scripts/export';
import { panelDataOf } from '../features/scripts/panel-data';
import { resolutionOf } from '../features/scripts/resolution';
import type { Analysis } from '../matpower/analysis';
import { checkScript } from '../rules/checking/check';
import { rangeOf } from '../text/source';
import { findingsOf } from './diagnostics';
import type { Understood } from './documents';
import type { Requests } from './protocol';
import { guarded, type Session } from './session';

/** Asked for by name, a script is resolved even if it never mentions options. */
function analysisOf({ analysis, context, source, file, exceeds }: Understood): Analysis | undefined {
  return analysis ?? (file || exceeds !== undefined ? undefined : analyseScript(context, source));
}

export function serveOwnRequests(session: Session): void {
  const { connection, documents } = session;
  function on<M extends keyof Requests>(
    method: M,
    handle: (
      params: Requests[M][0],
      document: Understood | undefined,
    ) => Promise<Requests[M][1] | undefined> | Requests[M][1] | undefined,
  ): void {
    connection.onRequest(method, (params: Requests[M][0]) =>
      guarded(session, async () =>
        handle(params, params.uri === undefined ? undefined : await documents.understand(params.uri)),
      ),
    );
  }
  on('ipopt/resolve', ({ withUntouched = [] }, document) => {
    const analysis = document && analysisOf(document);
    if (!analysis) return undefined;
    const diagnostics = document.analysis?.concernsIpopt
      ? findingsOf(document)
      : checkScript(analysis, document.context.settings.levels, true);
    return panelDataOf(analysis, diagnostics, documents.uriOf, withUntouched);
  });
  on('ipopt/export', ({ index, format }, document) => {
    const analysis = document && analysisOf(document);
    const resolution = analysis && resolutionOf(analysis, (path) => path);
    const solve = resolution?.solves[index];
    return analysis && resolution && solve && exportSolve(analysis.catalog, resolution, solve, format);
  });
  on('ipopt/options', async ({ uri }, document) =>
    browseOptions(document?.file?.catalog ?? (await documents.contextFor(uri)).catalogs()),
  );
  on('ipopt/version', (_, document) => {
    if (!document) return undefined;
    const { file, source, context } = document;
    const comment = file?.versionComment?.release ? rangeOf(source, file.versionComment) : undefined;
    return { release: (file?.catalog ?? context.catalogs()).release, comment, choices: SERIES.toReversed() };
  });
}
