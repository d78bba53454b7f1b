import { hasSucceeded, type Facts } from '../facts';
import { isAdmissible } from './admissible';
import { settingOf, type Advice, type Adviser } from './advice';
import * as convergence from './convergence';
import { CURES } from './cures';
import { departuresIn } from './departures';
import * as derivatives from './derivatives';
import { RECORD, situationOf, withRecord } from './record';
import * as setUp from './set-up';

const MOST_CURES = 3;
const MOST_DEPARTURES = 2;

/** A run that reached its goal, or has not ended, only hears what casts doubt on its answer. */
const FOR_ANY_RUN: readonly Adviser[] = [derivatives.checkerFindings, derivatives.modelFault, convergence.falseSuccess];

const CAUSES: readonly Adviser[] = [
  setUp.refusedOption,
  setUp.brokenModel,
  derivatives.invalidNumber,
  derivatives.invalidRow,
  convergence.divergence,
  convergence.infeasibility,
];

/** What the log points straight at, ahead of the cures that the record orders. */
const FIRST_CURES: readonly Adviser[] = [
  setUp.missingLibrary,
  setUp.tooManyEqualities,
  setUp.mumpsMemory,
  convergence.lowThreshold,
  derivatives.evaluationErrors,
  convergence.raiseLowLimit,
  convergence.looseAcceptance,
];

/** These follow the user's own departures from the defaults. */
const LATER_CURES: readonly Adviser[] = [convergence.hugeObjective, derivatives.doubtHessianFirst];

const RANKED_CURES: readonly Adviser[] = [convergence.raiseLimit, derivatives.doubtHessian, ...CURES];

const AFTER_CURES: readonly Adviser[] = [
  convergence.loosenTolerance,
  convergence.futileLimit,
  derivatives.hiddenInvalidNumber,
  derivatives.doubtGradients,
];

/** With wrong gradients, every other sign is only a symptom. */
function isOpen(facts: Facts): boolean {
  return facts.status !== undefined && !hasSucceeded(facts) && !derivatives.hasWrongGradients(facts);
}

function adviceOf(advisers: readonly Adviser[], facts: Facts): Advice[] {
  return advisers.flatMap((adviser) => adviser(facts) ?? []).filter(({ changes }) => isAdmissible(facts, changes));
}

function distinct(all: readonly Advice[]): Advice[] {
  const keys = all.map((advice) => settingOf(advice) || (advice.option ?? advice.text));
  return all.filter((_, i) => keys.indexOf(keys[i] ?? '') === i);
}

/** Every cure that fits, best first. */
export function curesFor(facts: Facts, record = RECORD): Advice[] {
  if (!isOpen(facts)) return [];
  const first = adviceOf(FIRST_CURES, facts);
  const situation = situationOf(facts);
  if (!situation) return distinct([...first, ...adviceOf([convergence.raiseLimit], facts)]);
  const departures = departuresIn(facts, situation).filter(({ changes }) => isAdmissible(facts, changes));
  const tallies = record[situation]?.cures ?? [];
  const rankOf = (advice: Advice): number =>
    tallies.findIndex(({ setting }) => setting === settingOf(advice)) + 1 || tallies.length + 1;
  const ranked = adviceOf(RANKED_CURES, facts).sort((a, b) => rankOf(a) - rankOf(b));
  const all = [...first, ...departures.slice(0, MOST_DEPARTURES), ...adviceOf(LATER_CURES, facts), ...ranked];
  return distinct([...all, ...departures]).map((advice) => withRecord(advice, tallies));
}

/** Known causes, then the best of `cures`, then trades and diagnoses. */
export function adviceFor(facts: Facts, cures = curesFor(facts)): Advice[] {
  const counted = cures.filter(({ kind, changes }) => kind === 'cure' && changes.length > 0);
  const best = cures.filter((advice) => counted.indexOf(advice) < MOST_CURES || advice.isAlwaysShown);
  if (!isOpen(facts)) return [...adviceOf(FOR_ANY_RUN, facts), ...best];
  return distinct([...adviceOf([...FOR_ANY_RUN, ...CAUSES], facts), ...best, ...adviceOf(AFTER_CURES, facts)]);
}
