/** A document's diagnostics, and their form in LSP. */
import { DiagnosticSeverity, DiagnosticTag, type Diagnostic as LspDiagnostic } from 'vscode-languageserver-types';
import type { Analysis } from '../matpower/analysis';
import { checkOptionFile, checkScript } from '../rules/checking/check';
import type { Diagnostic } from '../rules/checking/report';
import type { Severity } from '../rules/rule';
import { limitReached } from '../rules/scripts/limit-reached';
import { optionFileRefused } from '../rules/scripts/option-file-refused';
import { memoized } from '../text/memo';
import { describePlace, keyOf, rangeOf } from '../text/source';
import type { Abilities } from './abilities';
import type { Documents, Understood } from './documents';

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Of the document, and of the files that it draws on. */
export const findingsOf = memoized(({ file, analysis, context: { settings } }: Understood): readonly Diagnostic[] => {
  if (file) return checkOptionFile(file, settings.levels);
  return analysis ? checkScript(analysis, settings.levels) : [];
});

/** An error in a file that the script draws on is shown on the solve too, since that file may not be open. */
function echoes({ script, solves }: Analysis, all: readonly Diagnostic[]): Diagnostic[] {
  const solve = solves.find(({ usesIpopt, kind }) => usesIpopt !== false && kind !== 'direct') ?? solves[0];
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

export async function diagnosticsOf(documents: Documents, document: Understood): Promise<readonly Diagnostic[]> {
  const { source, file, analysis, exceeds } = document;
  if (exceeds !== undefined) {
    const message = `This file ${exceeds}, so it is not checked.`;
    return [{ code: limitReached.code, severity: 'information', at: { source, start: 0, end: 0 }, message, fixes: [] }];
  }
  if (file) return findingsOf(document);
  const own = [...findingsOf(document), ...(analysis ? echoes(analysis, findingsOf(document)) : [])];
  const fromCallers = (await documents.callersOf(document)).flatMap(findingsOf);
  // A caller knows more than the file does alone, so its telling of the same fault comes last and wins.
  const here = [...own, ...fromCallers].filter(
    ({ at }) => at.source.path === source.path && at.source.text === source.text,
  );
  return [
    ...new Map(
      here.map((found) => [
        `${found.code} ${keyOf(found.at)} ${found.related?.[0] ? keyOf(found.related[0].at) : ''}`,
        found,
      ]),
    ).values(),
  ];
}

export function toLspDiagnostic(
  { at, code, severity, message, faded, related }: Diagnostic,
  abilities: Abilities,
  documents: Documents,
): LspDiagnostic {
  const diagnostic: LspDiagnostic = {
    range: rangeOf(at.source, at),
    code,
    severity: SEVERITIES[severity],
    message,
    source: 'ipopt',
  };
  if (faded && abilities.diagnosticTags) diagnostic.tags = [DiagnosticTag.Unnecessary];
  if (related && abilities.relatedInformation) {
    diagnostic.relatedInformation = related.map((other) => ({
      location: { uri: documents.uriOf(other.at.source.path), range: rangeOf(other.at.source, other.at) },
      message: other.message,
    }));
  }
  return diagnostic;
}
