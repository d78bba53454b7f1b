/** An explained run as text and as JSON. docs/command-line.md has the fields. */
import type { ExplainedRun } from '../features/logs';
import { settingOf, testView } from '../features/logs/explanation-views';
import type { TestView } from '../features/logs/views';
import type { Advice } from '../logs/advice/advice';
import { toStored } from '../logs/numbers';
import type { Row } from '../logs/run';
import type { Line } from './lines';

export function placeOfRun(file: string, { cell, run }: ExplainedRun): string {
  return cell === undefined ? `${file}:${run.line}` : `${file}, cell ${cell}`;
}

function section(title: string, lines: readonly Line[]): Line[] {
  return lines.length > 0 ? ['', [['bold', `  ${title}`]], ...lines] : [];
}

function testLine({ option, figure, limit, result, remark }: TestView): Line {
  const verdict = result.padEnd(13);
  return [
    `    ${option.padEnd(17)}`,
    result === 'missed' ? ['red', verdict] : verdict,
    `${`${figure} against ${limit}`.padEnd(24)}  `,
    ['dim', remark],
  ];
}

function adviceLines(advice: Advice, index: number): Line[] {
  const setting = settingOf(advice);
  const text = `    ${index + 1}. ${advice.text}`;
  return setting ? [text, ['       Set: ', ['cyan', setting]]] : [text];
}

export function linesOfRun({ tests, advice, notes }: ExplainedRun): Line[] {
  return [
    ...section('Stopping tests', tests.map(testView).map(testLine)),
    ...section('What to try', advice.flatMap(adviceLines)),
    ...section(
      'Notes',
      notes.map(({ text }) => `    ${text}`),
    ),
  ];
}

/** A row is copied only if it must be: there may be 400,000. */
function jsonOfRow(row: Row): unknown {
  const { objective, inf_pr, inf_du, lg_mu, d_norm, lg_rg, alpha_du, alpha_pr } = row;
  if (Number.isFinite(objective + inf_pr + inf_du + lg_mu + d_norm + (lg_rg ?? 0) + alpha_du + alpha_pr)) return row;
  return Object.fromEntries(
    Object.entries(row).map(([key, value]) => [key, typeof value === 'number' ? toStored(value) : value]),
  );
}

export function jsonOfRun({ run, cell, status, tests, summary, advice, notes }: ExplainedRun): unknown {
  return {
    cell,
    line: run.line,
    version: run.version ?? null,
    status: status ?? null,
    iterations: run.iterations ?? null,
    options: run.userOptions ?? null,
    tests: tests.map((test) => ({
      option: test.option,
      figure: toStored(test.figure),
      limit: test.limit ?? null,
      source: test.source,
      met: test.met ?? null,
      remark: testView(test).remark,
    })),
    summary,
    advice,
    notes,
    rows: run.rows.map(jsonOfRow),
  };
}
