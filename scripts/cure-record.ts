/** Counts how each cure did on recorded runs, orders the cures, and judges that order on problems that it has not seen. */
import { sameValue, type Stored } from '../server/src/catalog/option';
import { adviceFor, curesFor } from '../server/src/logs/advice';
import { settingOf, type Advice } from '../server/src/logs/advice/advice';
import { situationOf, type CureRecord, type Situation, type Tally } from '../server/src/logs/advice/record';
import type { Facts } from '../server/src/logs/facts';

export interface Rerun {
  readonly changes: Readonly<Record<string, Stored>>;
  readonly outcome: string;
}

export interface RecordedRun {
  readonly family: string;
  readonly facts: Facts;
  readonly situation: Situation | undefined;
  readonly isRescued: boolean;
  /** By setting, for each cure that fits the run and was tried on it. */
  readonly outcomes: ReadonlyMap<string, string>;
}

/** In families. A cure's rate in one situation is pulled this hard towards its rate in all. */
const PRIOR_WEIGHT = 10;
/** A cure that failed this often in a situation, and never solved a run there, comes last. */
const HOPELESS_AFTER = 2;

/** The first four letters. A leading S marks a scaled variant, and SS another. */
export function familyOf(problem: string): string {
  return problem.replace(/^S+/, 'S').replace(/\d.*/, '').slice(0, 4);
}

function outcomeOf({ changes }: Advice, reruns: readonly Rerun[]): string | undefined {
  const isSame = (rerun: Rerun): boolean =>
    Object.keys(rerun.changes).length === changes.length &&
    changes.every(({ option, value }) => sameValue(undefined, value, rerun.changes[option] ?? ''));
  return reruns.find(isSame)?.outcome;
}

export function recordedRun(problem: string, facts: Facts, reruns: readonly Rerun[]): RecordedRun {
  const outcomes = new Map<string, string>();
  for (const cure of curesFor(facts, {})) {
    const outcome = outcomeOf(cure, reruns);
    if (outcome) outcomes.set(settingOf(cure), outcome);
  }
  const isRescued = reruns.some(({ outcome }) => outcome === 'solved');
  return { family: familyOf(problem), facts, situation: situationOf(facts), isRescued, outcomes };
}

function tallyOf(setting: string, runs: readonly RecordedRun[]): Tally {
  const outcomes = runs.flatMap(({ outcomes }) => outcomes.get(setting) ?? []);
  const count = (outcome: string): number => outcomes.filter((one) => one === outcome).length;
  return { setting, tried: outcomes.length, solved: count('solved'), worse: count('worse') };
}

/** Each family counts once, so that a large one does not decide alone. */
function rateOf(setting: string, runs: readonly RecordedRun[], prior: number): number {
  const tallies = [...new Set(runs.map(({ family }) => family))]
    .map((family) =>
      tallyOf(
        setting,
        runs.filter((run) => run.family === family),
      ),
    )
    .filter(({ tried }) => tried > 0);
  const sum = tallies.reduce((total, { solved, tried }) => total + solved / tried, 0);
  return (sum + PRIOR_WEIGHT * prior) / (tallies.length + PRIOR_WEIGHT);
}

/** Each next cure is the best for the runs that the earlier ones leave. */
function orderedCures(situation: Situation, all: readonly RecordedRun[]): Tally[] {
  const similar = (runs: readonly RecordedRun[]): RecordedRun[] => runs.filter((run) => run.situation === situation);
  const settings = new Set(similar(all).flatMap(({ outcomes }) => [...outcomes.keys()]));
  const ordered: Tally[] = [];
  let left = all;
  while (settings.size > 0) {
    const scoreOf = (setting: string): number => {
      const { solved, tried } = tallyOf(setting, similar(all));
      return solved === 0 && tried >= HOPELESS_AFTER ? 0 : rateOf(setting, similar(left), rateOf(setting, left, 0.05));
    };
    const scores = [...settings].map((setting) => ({ setting, score: scoreOf(setting) }));
    const { setting } = scores.reduce((best, next) => (next.score > best.score ? next : best));
    settings.delete(setting);
    ordered.push(tallyOf(setting, similar(all)));
    left = left.filter(({ outcomes }) => outcomes.get(setting) !== 'solved');
  }
  return ordered;
}

export function recordOf(runs: readonly RecordedRun[]): CureRecord {
  const record: CureRecord = {};
  for (const situation of new Set(runs.flatMap((run) => run.situation ?? []).sort())) {
    const similar = runs.filter((run) => run.situation === situation);
    const rescued = similar.filter(({ isRescued }) => isRescued).length;
    record[situation] = { runs: similar.length, rescued, cures: orderedCures(situation, runs) };
  }
  return record;
}

/** How many of the cures that a user sees it takes to solve the run. Infinity if none does. */
export function triesNeeded({ facts, outcomes }: RecordedRun, record: CureRecord): number {
  const advice = adviceFor(facts, curesFor(facts, record));
  const cures = advice.filter(({ kind, changes }) => kind === 'cure' && changes.length > 0);
  return cures.findIndex((cure) => outcomes.get(settingOf(cure)) === 'solved') + 1 || Infinity;
}

/** The tries that each run needs, under a record made without its family. */
export function crossValidate(runs: readonly RecordedRun[]): number[] {
  return [...new Set(runs.map(({ family }) => family))].flatMap((family) => {
    const record = recordOf(runs.filter((run) => run.family !== family));
    return runs.filter((run) => run.family === family).map((run) => triesNeeded(run, record));
  });
}
