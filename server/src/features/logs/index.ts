/** What the server and the command line ask of a log. They load it late, since it is seldom needed. */
import path from 'node:path';
import { explain, type Explanation } from '../../logs/explain';
import { listOf } from '../../logs/run-options';
import { memoized } from '../../text/memo';
import type { Context } from '../context';
import type { PlacedRun } from './runs';
import { likelyBasis, surroundingsIn, type Surroundings } from './surroundings';

export { logPanelData } from './panel-data';
export { partsOf, runsIn } from './runs';

export interface ExplainedRun extends Explanation {
  readonly cell: number | undefined;
}

/** A sweep has a thousand logs in one folder. */
const surroundingsByFolder = memoized<Context, Map<string, Promise<Surroundings>>>(() => new Map());

function surroundingsOf(context: Context, log: string): Promise<Surroundings> {
  const [known, folder] = [surroundingsByFolder(context), path.dirname(log)];
  const surroundings = known.get(folder) ?? surroundingsIn(context, folder);
  known.set(folder, surroundings);
  return surroundings;
}

/** `log` is an absolute path, if the text has one. */
export async function explainRuns(
  context: Context,
  log: string | undefined,
  runs: readonly PlacedRun[],
): Promise<ExplainedRun[]> {
  const explained: ExplainedRun[] = [];
  for (const placed of runs) {
    const { run, cell } = placed;
    const needsBasis = log !== undefined && !listOf(run);
    const basis = needsBasis ? likelyBasis(context, await surroundingsOf(context, log), log, placed) : undefined;
    explained.push({ ...explain(run, basis?.options), cell });
  }
  return explained;
}
