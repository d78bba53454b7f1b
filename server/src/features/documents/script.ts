/** The facade's only use of the script side. */
import { filesInUse, type Analysis } from '../../model/analysis';
import { checkLimits, checkScript } from '../../rules/checking/check';
import type { Diagnostic } from '../../rules/checking/report';
import { optionFileRefused } from '../../rules/scripts/option-file-refused';
import { once } from '../../text/memo';
import { describePlace, keyOf, type Source } from '../../text/source';
import { fixAll } from '../fix-all';
import { analyseScript, mayConcernIpopt, type ScriptContext } from '../scripts/analyse';
import { completeInScript } from '../scripts/completion';
import { definitionAt } from '../scripts/definition';
import { hoverInScript } from '../scripts/hover';
import { lensesOf } from '../scripts/lenses';
import { codeDocument } from './code';
import type { AnalysedDocument } from './document';
import { resolved } from './resolved';

function echoes({ script, solves }: Analysis, all: readonly Diagnostic[]): Diagnostic[] {
  const solve = solves.find(({ usesIpopt, kind }) => usesIpopt !== false && kind !== 'preview') ?? solves[0];
  const toldAlready = all.flatMap(({ code, related = [] }) =>
    code === optionFileRefused.code ? related.map(({ at }) => at.source) : [],
  );
  return all.flatMap(({ at, code, severity, message }) => {
    if (!solve || severity !== 'error' || at.source === script || toldAlready.includes(at.source)) return [];
    return {
      code,
      severity,
      at: solve.at,
      message: `On ${describePlace(at, script)}: ${message}`,
      fixes: [],
      related: [{ at, message }],
    };
  });
}

/** Where the names end that the evaluator has judged, or has a word on. */
function placesJudged(source: Source, analysis: Analysis | undefined, found: readonly Diagnostic[]): Set<number> {
  const names = (analysis?.writes ?? []).flatMap(({ site, isGuess, host }) =>
    isGuess && host ? [] : (site.name ?? []),
  );
  return new Set([...names, ...found.map(({ at }) => at)].flatMap((at) => (at.source === source ? at.end : [])));
}

export function scriptDocument(context: ScriptContext, source: Source): AnalysedDocument {
  const { levels, codeLens } = context.config;
  const analysis = mayConcernIpopt(context, source) ? analyseScript(context, source) : undefined;
  const evaluated = once(() => (analysis ? checkScript(analysis, levels) : []));
  const taken = once(() => placesJudged(source, analysis, evaluated()));
  const mentioned = codeDocument(context, source, context.language.id, ({ end }) => taken().has(end));
  const findings = once(() => {
    const known = new Set(evaluated().map(({ code, at }) => `${code} ${keyOf(at)}`));
    const further = mentioned.findings().filter(({ code, at }) => !known.has(`${code} ${keyOf(at)}`));
    const own = evaluated().filter(({ at }) => at.source === source);
    const elsewhere = evaluated().filter(({ at }) => at.source !== source);
    return [...[...own, ...further].sort((a, b) => a.at.start - b.at.start), ...elsewhere];
  });
  return {
    kind: 'script',
    source,
    context,
    catalog: context.catalogs(),
    analysis,
    findings,
    echoes: () => (analysis ? echoes(analysis, findings()) : []),
    drawsOn: (path) =>
      analysis?.sources.some((drawn) => drawn.path === path) === true ||
      (analysis !== undefined && filesInUse(analysis).some(({ file }) => file.source.path === path)) ||
      findings().some(({ at }) => at.source.path === path),
    reopen: (current) => scriptDocument(context, current),
    fixAll: () => fixAll(source, (current) => scriptDocument(context, current).findings()),
    complete: (offset, callers) =>
      completeInScript(
        context,
        source,
        offset,
        callers.map((caller) => caller.source),
      ) ?? mentioned.complete(offset, []),
    hover(offset, markup, callers) {
      const analyses = [...callers.map((caller) => caller.analysis), analysis].flatMap((one) => one ?? []);
      return hoverInScript(context, source, offset, analyses, markup) ?? mentioned.hover(offset, markup, []);
    },
    definition: (offset) => analysis && definitionAt(analysis, offset),
    lenses: () => (analysis && codeLens ? lensesOf(analysis) : []),
    // Asked for by name, a script is resolved even if it never mentions options.
    resolve() {
      const asked = analysis ?? analyseScript(context, source);
      return resolved(
        asked,
        analysis?.concernsIpopt ? findings : () => (asked.concernsIpopt ? checkScript : checkLimits)(asked, levels),
      );
    },
  };
}
