import { createHash } from 'node:crypto';
import { readLog, describeNoRun } from '../../logs/reader';
import type { Run } from '../../logs/run';
import { LIMITS } from '../../text/limits';
import { memoized } from '../../text/memo';
import { isNotebook, readNotebook } from '../../text/notebook';
import type { Source, Unreadable } from '../../text/source';
import type { LogPart } from './views';

export interface PlacedRun {
  readonly run: Run;
  readonly part: number;
  readonly cell: number | undefined;
}

/** Enough for the final table and the timing statistics. */
const HASHED_LINES = 100;

export function partsOf(source: Source): readonly LogPart[] | Unreadable {
  if (!isNotebook(source.path)) return [source];
  const cells = readNotebook(source.text);
  return 'problem' in cells ? cells : cells.flatMap(({ output }, i) => (output ? { text: output, cell: i + 1 } : []));
}

const read = memoized(({ text }: LogPart) => readLog(text));

/** `isEmpty` tells text without a run from text past a limit. */
export function runsIn(parts: readonly LogPart[]): PlacedRun[] | (Unreadable & { readonly isEmpty?: true }) {
  const placed: PlacedRun[] = [];
  for (const [part, text] of parts.entries()) {
    const runs = read(text);
    if ('problem' in runs) return runs;
    for (const run of runs) placed.push({ run, part, cell: text.cell });
    if (placed.length > LIMITS.logRuns) return { problem: `has more runs than the limit of ${LIMITS.logRuns}` };
  }
  return placed.length > 0 ? placed : { problem: describeNoRun(parts[0]?.text ?? ''), isEmpty: true };
}

/** Tells a run from its rerun, if only by the seconds that it took. Output that follows the run does not count. */
export function hashOf({ run, part }: PlacedRun, parts: readonly LogPart[]): string {
  const lines = parts[part]?.text
    .split(/\r\n?|\n/, run.lastLine)
    .slice(Math.max(run.line - 1, run.lastLine - HASHED_LINES));
  return createHash('sha256')
    .update(JSON.stringify([lines, run.userOptions, run.messages]))
    .digest('hex');
}
