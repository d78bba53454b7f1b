/** The loop of advice, rerun and next advice. The server keeps nothing: the client stores each `History` and sends it back. */
import { sameValue } from '../../catalog/option';
import { curesFor } from '../../logs/advice';
import { settingOf, type Advice, type Change } from '../../logs/advice/advice';
import type { Facts } from '../../logs/facts';
import { compare, isOtherProblem, isWorse, type Result } from '../../logs/rerun';

/** A finished run, and its place in the log. */
export interface SeenRun extends Result {
  readonly hash: string;
  readonly index: number;
  readonly cell: number | undefined;
  /** How many runs the log had. */
  readonly count: number;
}

/** An edit of ours. */
export interface Made extends Change {
  /** The text that it replaced. Undefined for a line that it added. */
  readonly replaced?: string;
}

export interface History {
  readonly last: SeenRun;
  readonly before?: Result;
  /** The best objective since the first cure. */
  readonly best?: Result;
  readonly failed?: readonly { readonly setting: string; readonly outcome: string }[];
  /** The cure that is in the files, and that the next one takes back. */
  readonly applied?: { readonly cure: Advice; readonly made: readonly Made[] };
  /** Those for the run without the applied one, since taking that back returns to it. */
  readonly cures?: readonly Advice[];
  /** The last run did not get the applied cure. */
  readonly isMissed?: boolean;
}

function hasFailed({ failed = [] }: Pick<History, 'failed'>, cure: Advice): boolean {
  return failed.some(({ setting }) => setting === settingOf(cure));
}

/** The same run written again, or one appended after a cure. Any other may be another case of a sweep. */
function isRerun({ last, applied }: History, seen: SeenRun): boolean {
  return seen.cell === last.cell && (seen.index === last.index || (applied !== undefined && seen.index >= last.count));
}

function afterRerun(history: History, seen: SeenRun, facts: Facts): History {
  const { last: before, applied, failed = [], cures } = history;
  const fresh = { last: seen, before };
  if (!applied) return fresh;
  const best = history.best?.objective !== undefined && !isWorse(before, history.best) ? history.best : before;
  const { solved, worse } = compare(before, seen, best);
  if (solved && !worse) return fresh;
  const next = { ...fresh, best, failed, applied, cures };
  // Without a new cure, another result means that the user has changed something else.
  const carried = seen.outcome === before.outcome ? next : { ...next, cures: undefined };
  if (hasFailed(history, applied.cure)) return carried;
  const isInForce = ({ option, value }: Change): boolean =>
    sameValue(facts.catalog.get(option), facts.options(option).value ?? value, value);
  if (!applied.cure.changes.every(isInForce)) return { ...carried, isMissed: true };
  const outcome = worse ? 'Solved, but at a worse objective.' : seen.outcome;
  const marked = { ...next, failed: [...failed, { setting: settingOf(applied.cure), outcome }] };
  const isSpent = cures?.every((cure) => hasFailed(marked, cure));
  const stays = applied.cure.isRepair && (isSpent || seen.status !== before.status);
  if (stays) return { ...marked, applied: undefined, cures: undefined };
  return isSpent ? { ...marked, cures: undefined } : marked;
}

/** Comes back as it is if the run is the last one seen, or has nothing to do with it. */
export function advance(history: History | undefined, seen: SeenRun, facts: Facts): History {
  if (!history) return { last: seen };
  if (history.last.hash === seen.hash && history.last.index === seen.index) return history;
  if (!isRerun(history, seen)) return history.applied || seen.index < seen.count - 1 ? history : { last: seen };
  return isOtherProblem(history.last, seen) ? { last: seen } : afterRerun(history, seen, facts);
}

export function curesLeft(history: History | undefined, facts: Facts): Advice[] {
  return (history?.cures ?? curesFor(facts)).filter((cure) => !history || !hasFailed(history, cure));
}
