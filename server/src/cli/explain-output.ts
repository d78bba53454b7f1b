/** An explained run as text and as JSON. docs/command-line.md has the fields. */
import type { ExplainedRun } from '../features/logs';
import { settingOf, testView } from '../features/logs/explanation-views';
import type { Advice } from '../logs/advice/advice';
import { toStored } from '../logs/numbers';
import type { Row } from '../logs/run';

export function placeOfRun(file: string, { cell, run }: ExplainedRun): string {
  return cell === undefined ? `${file}:${run.line}` : `${file}, cell ${cell}`;
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ['', `  ${title}`, ...lines.map((line) => `    ${line}`)] : [];
}

function adviceLines(advice: Advice, marker: string): string[] {
  const setting = settingOf(advice);
  return [`${marker} ${advice.text}`, ...(setting ? [`   Set: ${setting}`] : [])];
}

export function linesOfRun({ tests, advice, notes }: ExplainedRun): string[] {
  const testLines = tests
    .map(testView)
    .map(({ option, figure, limit, result, remark }) =>
      [option.padEnd(15), result.padEnd(11), `${figure} against ${limit}`.padEnd(24), remark].join('  '),
    );
  return [
    ...section('Stopping tests', testLines),
    ...section(
      'What to try',
      advice.flatMap((one, i) => adviceLines(one, `${i + 1}.`)),
    ),
    ...section(
      'Notes',
      notes.map(({ text }) => text),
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
