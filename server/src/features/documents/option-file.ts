import { withLowerCasePrefix } from '../../catalog/catalog';
import { chooseHost } from '../../hosts/choice';
import { information } from '../../model/solve';
import { openOptionFile, type OptionFile } from '../../optfile/option-file';
import { checkOptionFile } from '../../rules/checking/check';
import { once } from '../../text/memo';
import type { Source } from '../../text/source';
import type { Context } from '../context';
import { fixAll } from '../fix-all';
import { analyseOptionFile } from '../option-files/analysis';
import { completeInOptionFile } from '../option-files/completion';
import { logAt } from '../option-files/definition';
import { formatOptionFile } from '../option-files/format';
import { hostInfoOf } from '../option-files/host-info';
import { hoverInOptionFile } from '../option-files/hover';
import { defaultHints } from '../option-files/inlay-hints';
import { foldsOf, outlineOf } from '../option-files/outline';
import { readersLens, readersOf } from '../option-files/readers';
import { versionsIn } from '../scripts/analyse';
import type { AnalysedDocument, Verdict } from './document';
import { resolved } from './resolved';

function verdictOn({ reading }: OptionFile): Verdict {
  const options = [...reading.stored.values()].map(
    ({ name, value }) => [withLowerCasePrefix(name.text), value] as const,
  );
  return { loads: !reading.refused, options: Object.fromEntries(options) };
}

export function openStandalone({ catalogs, config, files }: Context, source: Source): OptionFile {
  return openOptionFile(source, catalogs, { chooseHost: (meant) => chooseHost(meant, config.host), files });
}

export function optionFileDocument(context: Context, source: Source): AnalysedDocument {
  const file = openStandalone(context, source);
  const findings = once(() => checkOptionFile(file, context.config.levels));
  const analysis = once(() => analyseOptionFile(file, versionsIn(context.config)));
  return {
    kind: 'option-file',
    source,
    context,
    catalog: file.catalog,
    versionComment: file.versionComment?.release ? file.versionComment : undefined,
    findings,
    hostInfo: () => file.hostChoice && hostInfoOf(source, file.hostChoice),
    resolve: () => resolved(analysis(), findings),
    among({ scripts, isWhole }, uriOf) {
      const readers = readersOf(
        source,
        scripts.flatMap((script) => script.analysis ?? []),
      );
      const notices = information(
        !isWhole && 'The folder has too many scripts to search. More of them may read this file.',
      );
      return {
        hover: (offset, markup) => hoverInOptionFile(file, offset, markup, { readers, uriOf }),
        hostInfo: () => file.hostChoice && hostInfoOf(source, file.hostChoice, readers),
        lenses: () => (context.config.codeLens ? readersLens(readers) : []),
        resolve: () => resolved({ ...analysis(), notices }, findings, readers),
      };
    },
    verdict: () => verdictOn(file),
    fixAll: () => fixAll(source, (current) => optionFileDocument(context, current).findings()),
    complete: (offset) => completeInOptionFile(file, offset),
    hover: (offset, markup) => hoverInOptionFile(file, offset, markup),
    definition: (offset) => logAt(file, offset, context.files),
    outline: () => outlineOf(file),
    folds: () => foldsOf(file),
    format: () => formatOptionFile(file),
    inlayHints: (within) => (context.config.inlayHints ? defaultHints(file, within) : []),
  };
}
