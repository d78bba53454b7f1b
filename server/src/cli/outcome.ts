import type { Range, TextEdit } from 'vscode-languageserver-types';
import { diagnosticInCell } from '../features/documents';
import { SEVERITIES, type Severity } from '../model/finding';
import type { Diagnostic } from '../rules/checking/report';
import { inCell, rangeOf } from '../text/source';
import type { Line } from './lines';

export const EXIT = { clean: 0, errors: 1, unusable: 2 } as const;

export interface Outcome {
  readonly exitCode: number;
  readonly json: unknown;
  /** For JSON that indenting would make huge. */
  readonly isCompact?: boolean;
  readonly lines: () => readonly Line[];
  /** Mended standard input. It takes standard output, and the report then goes to standard error. */
  readonly mended?: Buffer;
  /** For standard error. */
  readonly complaints?: readonly string[];
}

export interface DiagnosticJson {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly file: string;
  /** In a notebook, counted from 1. The ranges are then within the cell. */
  readonly cell?: number;
  readonly range: Range;
  readonly fixes: readonly { readonly title: string; readonly edits: readonly TextEdit[]; readonly sure: boolean }[];
}

export function diagnosticJson(found: Diagnostic, nameOf: (path: string) => string): DiagnosticJson {
  const { code, severity, message, at, fixes } = diagnosticInCell(found);
  const { source } = at;
  return {
    code,
    severity,
    message,
    file: nameOf(source.path),
    cell: inCell(found.at).cell,
    range: rangeOf(source, at),
    // Changing a setting is for an editor to do.
    fixes: fixes
      .filter(({ action }) => action?.kind !== 'add-extra-option')
      .map(({ title, edits, safe = false }) => ({
        title,
        sure: safe,
        edits: edits.map((edit) => ({ range: rangeOf(source, edit), newText: edit.text })),
      })),
  };
}

export function exitCodeFor(diagnostics: readonly Diagnostic[], failOn: Severity): number {
  const fails = ({ severity }: Diagnostic): boolean => SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(failOn);
  return diagnostics.some(fails) ? EXIT.errors : EXIT.clean;
}
