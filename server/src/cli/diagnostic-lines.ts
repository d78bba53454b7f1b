/** Diagnostics as text: for a pipe, for a terminal and for GitHub Actions. */
import path from 'node:path';
import stringWidth from 'string-width';
import { SEVERITIES, type Severity } from '../model/finding';
import { lineAround, type Location } from '../text/source';
import { counted, lineInFile, printable } from '../text/wording';
import type { Invocation } from './arguments';
import type { Line, Style } from './lines';
import type { DiagnosticJson } from './outcome';

export interface Reported {
  readonly at: Location;
  readonly json: DiagnosticJson;
}

const STYLES: Readonly<Record<Severity, Style>> = {
  error: 'red',
  warning: 'yellow',
  information: 'cyan',
  hint: 'cyan',
};
const ANNOTATIONS: Readonly<Record<Severity, string>> = {
  error: 'error',
  warning: 'warning',
  information: 'notice',
  hint: 'notice',
};
// Of a long line, this much is shown on each side of where the slip starts.
const CONTEXT = 60;

/** The line of the slip, and carets under it. */
function frame({ at, json }: Reported): Line[] {
  const { text } = at.source;
  const line = lineAround(at.source, at.start);
  const start = Math.max(line.start, at.start - CONTEXT);
  const end = Math.min(line.end, at.start + CONTEXT);
  const shown = (from: number, to: number): string =>
    printable(text.slice(from, to).replaceAll('\t', ' ').toWellFormed());
  const before = (start > line.start ? '…' : '') + shown(start, at.start);
  const number = String(json.range.start.line + 1).padStart(5);
  const carets = '^'.repeat(Math.max(1, stringWidth(shown(at.start, Math.min(at.end, end)))));
  return [
    [['dim', `${number} | `], before + shown(at.start, end) + (end < line.end ? '…' : '')],
    [['dim', `${' '.repeat(number.length)} | `], ' '.repeat(stringWidth(before)), [STYLES[json.severity], carets]],
  ];
}

function headline({ file, cell, range: { start }, severity, message, code }: DiagnosticJson): Line {
  return [
    ['bold', `${lineInFile(file, cell, start.line + 1)}:${start.character + 1}:`],
    ' ',
    [STYLES[severity], `${severity}:`],
    ` ${message} `,
    ['dim', `[${code}]`],
  ];
}

function annotation({ file, cell, range: { start, end }, severity, message, code }: DiagnosticJson): string {
  // GitHub takes columns only within one line.
  const columns = start.line === end.line ? { col: start.character + 1, endColumn: end.character + 1 } : {};
  const facts = {
    title: code,
    file: file.replaceAll(path.sep, '/'),
    // GitHub counts the lines of a notebook's JSON, and knows no cells.
    ...(cell ? {} : { line: start.line + 1, endLine: end.line + 1, ...columns }),
  };
  const text = cell ? `On line ${start.line + 1} of cell ${cell}: ${message}` : message;
  const properties = Object.entries(facts).map(
    ([key, value]) => `${key}=${String(value).replace(/[%:,\r\n]/g, encodeURIComponent)}`,
  );
  return `::${ANNOTATIONS[severity]} ${properties.join(',')}::${text.replace(/[%\r\n]/g, encodeURIComponent)}`;
}

export function diagnosticLines(reported: readonly Reported[], { format, isTerminal }: Invocation): Line[] {
  if (format === 'github') return reported.map(({ json }) => annotation(json));
  return reported.flatMap((one) => (isTerminal ? [headline(one.json), ...frame(one), ''] : [headline(one.json)]));
}

/** "1 error, 2 warnings" */
export function summaryOf(reported: readonly Reported[]): string {
  const counts = SEVERITIES.flatMap((severity) => {
    const count = reported.filter(({ json }) => json.severity === severity).length;
    return count > 0 ? counted(count, severity === 'information' ? 'note' : severity) : [];
  });
  return counts.join(', ') || 'No problems';
}
