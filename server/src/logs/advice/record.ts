/** How each cure did on failed runs of test problems. `npm run record-cures` writes the data. */
import recorded from '../../../../catalog/cures.json';
import { counted } from '../../text/wording';
import { isTooTight, type Facts } from '../facts';
import { endedInRestoration } from '../run';
import { FEWEST_ROWS } from '../trend';
import { settingOf, type Advice } from './advice';

export type Situation = 'infeasible' | 'acceptable' | 'diverging' | 'restoring' | 'limit' | 'no-step';

export interface Tally {
  readonly setting: string;
  readonly tried: number;
  readonly solved: number;
  /** Successes at a worse objective, which do not count as solved. */
  readonly worse: number;
}

interface SituationRecord {
  readonly runs: number;
  /** By any recorded change, advised or not. */
  readonly rescued: number;
  /** Each is the best for the runs that those before it leave. */
  readonly cures: readonly Tally[];
}

export type CureRecord = Partial<Record<Situation, SituationRecord>>;

export const RECORD: CureRecord = recorded;

const FEWEST_TRIED = 10;
/** Almost any change solves one run in twenty, merely by taking another path. */
const CHANCE = 0.05;
const UNTRIED = 'No similar test run tried it.';

/** Undefined for a failure whose cause is plain, which no recorded run is like. */
export function situationOf(facts: Facts): Situation | undefined {
  const { run, status, limit, trend } = facts;
  if (isTooTight(facts) || (limit && (run.iterations ?? 0) < FEWEST_ROWS)) return undefined;
  const isRestoring = endedInRestoration(run) || trend.kind === 'restoring';
  if (limit) return isRestoring ? 'restoring' : 'limit';
  switch (status) {
    case 'Infeasible_Problem_Detected':
      return run.iterations ? 'infeasible' : undefined;
    case 'Solved_To_Acceptable_Level':
      return 'acceptable';
    case 'Diverging_Iterates':
      return run.iterations ? 'diverging' : undefined;
    case 'Restoration_Failed':
    case 'Error_In_Step_Computation':
    case 'Search_Direction_Becomes_Too_Small':
      return isRestoring ? 'restoring' : 'no-step';
    default:
      return undefined;
  }
}

export function withRecord(advice: Advice, tallies: readonly Tally[]): Advice {
  const tally = tallies.find(({ setting }) => setting === settingOf(advice));
  if (!tally) return advice.isRepair || !advice.changes[0] ? advice : { ...advice, text: `${advice.text} ${UNTRIED}` };
  const { solved, tried, worse } = tally;
  let text = `${advice.text} It solved ${solved} of ${counted(tried, 'similar test run')}`;
  if (tried < FEWEST_TRIED) text += ', which is thin evidence';
  else if (solved <= CHANCE * tried) text += ', no better than chance';
  else if (solved <= 2 * CHANCE * tried) text += ', little better than chance';
  if (worse > 0) text += `; ${worse} more succeeded at a worse objective`;
  return { ...advice, text: `${text}.`, record: { solved, tried } };
}
