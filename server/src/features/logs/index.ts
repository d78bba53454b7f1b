/** What the server and the command line ask of a log. They load it late, since it is seldom needed. */
import path from 'node:path';
import { hasSucceeded, type Facts } from '../../logs/facts';
import { listOf } from '../../logs/run-options';
import { memoized } from '../../text/memo';
import type { Context } from '../context';
import { factsUnder } from './basis';
import type { PlacedRun } from './runs';
import { likelyBasis, surroundingsIn, type Surroundings } from './surroundings';

export { logPanelData } from './panel-data';
export { partsOf, runsIn } from './runs';

export type PlacedFacts = Facts & Pick<PlacedRun, 'cell'>;

/** A sweep has a thousand logs in one folder. */
const surroundingsByFolder = memoized<Context, Map<string, Promise<Surroundings>>>(() => new Map());

function surroundingsOf(context: Context, log: string): Promise<Surroundings> {
  const known = surroundingsByFolder(context);
  const folder = path.dirname(log);
  const surroundings = known.get(folder) ?? surroundingsIn(context, folder);
  known.set(folder, surroundings);
  return surroundings;
}

/** `log` is an absolute path, if the text has one. */
export async function factsOfRuns(
  context: Context,
  log: string | undefined,
  runs: readonly PlacedRun[],
): Promise<PlacedFacts[]> {
  const all: PlacedFacts[] = [];
  for (const placed of runs) {
    const { run, cell } = placed;
    // A list gives the options, but not the host, on which the advice depends.
    const needsBasis = log !== undefined && !(listOf(run) && hasSucceeded({ status: run.exit?.status }));
    const basis = needsBasis ? likelyBasis(context, await surroundingsOf(context, log), log, placed) : undefined;
    all.push({ ...factsUnder(context, run, basis), cell });
  }
  return all;
}
