/** An explained run as text and as JSON. docs/command-line.md has the fields. */
import type { PlacedFacts } from '../features/logs';
import { testView } from '../features/logs/test-view';
import type { TestView } from '../features/logs/views';
import { adviceFor } from '../logs/advice';
import { settingOf, type Advice } from '../logs/advice/advice';
import { notesOn } from '../logs/notes';
import { toStored } from '../logs/numbers';
import type { Row } from '../logs/run';
import { verdictOf } from '../logs/verdict';
import type { Line } from './lines';

export function headlineOf(file: string, facts: PlacedFacts): string {
  const place = facts.cell === undefined ? `${file}:${facts.run.line}` : `${file}, cell ${facts.cell}`;
  return `${place}: ${verdictOf(facts)}`;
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

function adviceLines({ kind, text, changes }: Advice, index: number): Line[] {
  const settings = changes.map((change): Line => ['       Set: ', ['cyan', settingOf({ changes: [change] })]]);
  return [[`    ${index + 1}. `, ['bold', `[${kind}]`], ` ${text}`], ...settings];
}

export function linesOfRun(facts: PlacedFacts): Line[] {
  const notes = notesOn(facts).map(({ text }) => `    ${text}`);
  return [
    ...section('Stopping tests', facts.tests.map(testView).map(testLine)),
    ...section('What to try', adviceFor(facts).flatMap(adviceLines)),
    ...section('Notes', notes),
  ];
}

function jsonOfAdvice({ kind, text, option, changes, record }: Advice): unknown {
  return { text, option, ...changes[0], kind, changes, record };
}

/** A row is copied only if it must be: there may be 400,000. */
function jsonOfRow(row: Row): unknown {
  const { objective, inf_pr, inf_du, lg_mu, d_norm, lg_rg, alpha_du, alpha_pr } = row;
  if (Number.isFinite(objective + inf_pr + inf_du + lg_mu + d_norm + (lg_rg ?? 0) + alpha_du + alpha_pr)) return row;
  return Object.fromEntries(
    Object.entries(row).map(([key, value]) => [key, typeof value === 'number' ? toStored(value) : value]),
  );
}

export function jsonOfRun(facts: PlacedFacts): unknown {
  const { run, cell, status, tests } = facts;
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
    summary: verdictOf(facts),
    advice: adviceFor(facts).map(jsonOfAdvice),
    notes: notesOn(facts).map(jsonOfAdvice),
    rows: run.rows.map(jsonOfRow),
  };
}
