/** A document's diagnostics, and their form in LSP. */
import { DiagnosticSeverity, DiagnosticTag, type Diagnostic as LspDiagnostic } from 'vscode-languageserver-types';
import { diagnosticsIn } from '../features/documents';
import type { Severity } from '../model/finding';
import type { Diagnostic } from '../rules/checking/report';
import { inCell, rangeOf } from '../text/source';
import type { ClientSupport } from './client-support';
import type { Documents, OpenDocument } from './documents';

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export async function diagnosticsOf(documents: Documents, document: OpenDocument): Promise<readonly Diagnostic[]> {
  return diagnosticsIn(document, await documents.callersOf(document));
}

export function toLspDiagnostic(
  { at, code, severity, message, faded, related }: Diagnostic,
  support: ClientSupport,
  documents: Documents,
): LspDiagnostic {
  const diagnostic: LspDiagnostic = {
    range: rangeOf(at.source, at),
    code,
    severity: SEVERITIES[severity],
    message,
    source: 'ipopt',
  };
  if (faded && support.diagnosticTags) diagnostic.tags = [DiagnosticTag.Unnecessary];
  if (related && support.relatedInformation) {
    diagnostic.relatedInformation = related.map((other) => {
      const place = inCell(other.at);
      const location = { uri: documents.uriOf(place.source.path), range: rangeOf(place.source, place) };
      return { location, message: other.message };
    });
  }
  return diagnostic;
}
