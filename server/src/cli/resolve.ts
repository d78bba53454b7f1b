import stringWidth from 'string-width';
import path from 'node:path';
import { mergeFindings, NOT_OURS, openFile } from '../features/documents';
import { scriptsBeside } from '../features/documents/neighbours';
import { describeOrigin, solveJson } from '../features/scripts/export';
import type { OptionView, Resolution, SolveView } from '../features/views';
import { lineInFile } from '../text/wording';
import type { Invocation } from './arguments';
import { diagnosticLines, summaryOf } from './diagnostic-lines';
import { namingLike, pipedInput, STANDARD_INPUT } from './inputs';
import type { Line } from './lines';
import { diagnosticJson, exitCodeFor, type Outcome } from './outcome';
import { UsageError } from './usage-error';

const WIDEST_COLUMN = 36;

function padded(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - stringWidth(text)));
}

function tableOf(rows: readonly (readonly [string, OptionView])[]): string[] {
  const widthOf = (texts: readonly string[]): number =>
    texts.reduce((most, text) => Math.max(most, Math.min(WIDEST_COLUMN, stringWidth(text))), 0);
  const shown = (view: OptionView): string => (view.known || view.value === null ? view.display : `${view.display}?`);
  const names = widthOf(rows.map(([name]) => name));
  const values = widthOf(rows.map(([, view]) => shown(view)));
  const indent = ' '.repeat(names + 4);
  return rows.flatMap(([name, view]) => {
    const beaten = view.overridden.filter(({ layer }) => layer !== 'ipopt-default');
    return [
      `  ${padded(name, names)}  ${padded(shown(view), values)}  ${describeOrigin(view)}${view.refused ? ' (refused)' : ''}`,
      ...(view.reason ? [`${indent}  ${view.reason}`] : []),
      ...beaten.map((other) => `${indent}  beats ${other.display} (${describeOrigin(other)})`),
    ];
  });
}

const withoutLine = (label: string): string => label.replace(/^Line [^:]*: /, '');

function solveLines(
  { script }: Resolution,
  { cell, line, label, notices, optionFile, options, removed }: SolveView,
): Line[] {
  return [
    '',
    [['bold', `${lineInFile(script, cell, line)}: ${withoutLine(label)}`]],
    ...notices.map(({ text }) => `  ${text}`),
    `  Option file: ${optionFile}`,
    ...tableOf([...Object.entries(options), ...Object.entries(removed)]),
  ];
}

function readerLines({ readers = [] }: Resolution): string[] {
  const lines = readers.map(
    ({ script, cell, line, label, certain }) =>
      `  ${lineInFile(script, cell, line)}: ${withoutLine(label)}${certain ? '' : ' (perhaps)'}`,
  );
  return lines.length > 0 ? ['', 'Read by these solves. Resolve a script to see what Ipopt gets there.', ...lines] : [];
}

export async function resolve(invocation: Invocation): Promise<Outcome> {
  const [operand, ...others] = invocation.operands;
  if (operand === undefined || others.length > 0)
    throw new UsageError('resolve needs exactly one script or option file.');
  const { path: given, context } =
    operand === STANDARD_INPUT ? await pipedInput(invocation) : { ...invocation, path: operand };
  const document = await openFile(context, path.resolve(given));
  if (!('source' in document)) throw new UsageError(`${given} ${document.problem}.`);
  const resolved = (document.among?.(await scriptsBeside(document)) ?? document).resolve?.();
  if (!resolved) throw new UsageError(`${given} ${NOT_OURS}.`);
  const nameOf = namingLike(given);
  const resolution = resolved.resolution(nameOf);
  const diagnostics = mergeFindings([{ source: document.source, diagnostics: resolved.diagnostics() }]);
  const reported = diagnostics.map((found) => ({ at: found.at, json: diagnosticJson(found, nameOf) }));
  const lines = (): Line[] => [
    `${resolution.programs.join(', ')}, working directory ${resolution.assumed.workingDirectory ?? 'unknown'}`,
    ...resolution.notices.map(({ text }) => text),
    ...(resolution.solves.length === 0 ? [`${given} has no solve and no options for one.`] : []),
    ...resolution.solves.flatMap((solve) => solveLines(resolution, solve)),
    ...readerLines(resolution),
    ...(reported.length > 0 ? ['', ...diagnosticLines(reported, invocation), `${summaryOf(reported)}.`] : []),
  ];
  const json = {
    diagnostics: reported.map((one) => one.json),
    ...resolution,
    solves: resolution.solves.map(solveJson),
  };
  return { exitCode: exitCodeFor(diagnostics, invocation.failOn), json, lines };
}
