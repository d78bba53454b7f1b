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
