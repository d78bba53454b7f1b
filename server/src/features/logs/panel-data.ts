/** Answers the log's panel. */
import path from 'node:path';
import { adviceFor } from '../../logs/advice';
import { settingOf, type Advice } from '../../logs/advice/advice';
import type { Status } from '../../logs/exits';
import { factsOf, type Facts } from '../../logs/facts';
import { notesOn } from '../../logs/notes';
import { compare, resultOf } from '../../logs/rerun';
import { listOf, releaseOf } from '../../logs/run-options';
import { outcomeOf, verdictOf } from '../../logs/verdict';
import type { Context } from '../context';
import { editView, isSetIn, planOf, type Plan } from './apply';
import { factsUnder, type Basis } from './basis';
import { optionsAgainstBasis, optionsAgainstRun, resultsOf } from './comparisons';
import { curvesOf } from './curves';
import { advance, curesLeft, type History, type SeenRun } from './history';
import { hashOf, runsIn, type PlacedRun } from './runs';
import { likelyBasis, surroundingsIn } from './surroundings';
import { testView } from './test-view';
import type { AdviceView, LogChoice, LogPanelData, LogPart, LogView } from './views';

type UriOf = (path: string) => string;

/** The run on show. */
interface Scene {
  readonly facts: Facts;
  readonly basis: Basis | undefined;
  /** Undefined for a run that has not ended. */
  readonly history: History | undefined;
  readonly uriOf: UriOf;
}

const NO_BASIS = { id: '', label: 'Nothing' };

const LEVELS: Partial<Record<Status, LogView['level']>> = {
  Solve_Succeeded: 'success',
  Feasible_Point_Found: 'success',
  Solved_To_Acceptable_Level: 'warning',
  User_Requested_Stop: 'warning',
};

/** What else the edits do, and why an edit of the option file alone may not arrive. */
function remarkOn({ edits, made, takenBack }: Plan, { run }: Facts, basis: Basis): string | undefined {
  if (takenBack.length > 0) return `This takes back ${settingOf({ changes: takenBack })}.`;
  if (basis.isWhole) return undefined;
  if (made.some(({ option }) => !basis.options.has(option) && listOf(run)?.some(({ name }) => name === option)))
    return 'The run got this option from elsewhere. The file beats most programs, but not CasADi.';
  return edits.some(({ isNewFile }) => isNewFile)
    ? 'Ipopt looks for that file in the folder where it runs.'
    : undefined;
}

function adviceView(advice: Advice, { facts, basis, history, uriOf }: Scene): AdviceView {
  const { kind, text, changes } = advice;
  const view = { kind, text, setting: settingOf(advice) || undefined };
  if (!basis || !changes[0]) return view;
  if (changes.every((change) => isSetIn(basis, change)))
    return { ...view, remark: `That is set now, on ${basis.options.get(changes[0].option)?.origin ?? ''}.` };
  // A trade or a diagnosis is about this very run, so it keeps the cure that the run had.
  const loop = kind === 'cure' ? history : undefined;
  const plan = planOf(basis, changes, loop?.applied?.made ?? []);
  if (typeof plan === 'string') return { ...view, remark: plan };
  const applied = { cure: advice, made: plan.made };
  const action = {
    title: `Set ${settingOf(advice)} in ${plan.places}`,
    edits: plan.edits.map((edit) => editView(edit, uriOf)),
    history: loop && { ...loop, applied, cures: curesLeft(loop, facts), isMissed: false },
  };
  return { ...view, action, remark: remarkOn(plan, facts, basis) };
}

function rerunView({ last, before, best, applied, cures, failed, isMissed }: History): LogView['rerun'] {
  if (!before) return undefined;
  const { summary, solved, worse } = compare(before, last, best);
  let text = summary;
  if (applied && isMissed) text += ` This run did not get ${settingOf(applied.cure)}.`;
  else if (cures && failed?.length) text += ' The cures are still for the run that you started from.';
  return { text, level: solved && !worse ? 'success' : 'warning' };
}

function labelOf({ run, cell }: PlacedRun, index: number): string {
  return `${index + 1} (${cell === undefined ? `line ${run.line}` : `cell ${cell}`}): ${outcomeOf(factsOf(run))}`;
}

/** Without a `log` path, the files of the workspace are offered, but none is assumed. */
async function basesFor(
  context: Context,
  log: string | undefined,
  run: PlacedRun,
): Promise<{ all: Basis[]; likely?: Basis }> {
  const folder = log === undefined ? context.base : path.dirname(log);
  if (folder === undefined) return { all: [] };
  const surroundings = await surroundingsIn(context, folder);
  const likely = log === undefined ? undefined : likelyBasis(context, surroundings, log, run);
  const all = [...surroundings.files, ...surroundings.solves, ...(likely ? [likely] : [])];
  return { all: [...new Map(all.map((basis) => [basis.id, basis])).values()], likely };
}

export async function logPanelData(
  context: Context,
  log: { readonly path: string | undefined; readonly parts: readonly LogPart[]; readonly history?: History },
  choice: LogChoice,
  uriOf: UriOf,
): Promise<LogPanelData> {
  const runs = runsIn(log.parts);
  if ('problem' in runs) return { problem: runs.problem };
  const around = runs.findLastIndex(({ run }) => run.line <= (choice.line ?? Infinity));
  const index = Math.max(0, Math.min(choice.run ?? around, runs.length - 1));
  const shown = runs[index] as PlacedRun;
  const { all, likely } = await basesFor(context, log.path, shown);
  const basis = choice.basis === undefined ? likely : all.find(({ id }) => id === choice.basis);
  const facts = factsUnder(context, shown.run, basis);
  const other = runs[choice.compared ?? -1];
  const compared = other && factsUnder(context, other.run, basis);
  const seen: SeenRun | undefined = facts.status && {
    ...resultOf(facts),
    hash: hashOf(shown, log.parts),
    index,
    cell: shown.cell,
    count: runs.length,
  };
  const stored = seen ? advance(log.history, seen, facts) : log.history;
  // The stored history may be about another run of the log.
  const history = seen && (stored?.last.index === index && stored.last.hash === seen.hash ? stored : { last: seen });
  const scene = { facts, basis, history, uriOf };
  const release = releaseOf(shown.run);
  return {
    runs: runs.map(labelOf),
    shown: { index, part: shown.part, curves: curvesOf(facts) },
    compared: other &&
      compared && {
        index: runs.indexOf(other),
        part: other.part,
        curves: curvesOf(compared),
        results: resultsOf(facts, compared),
      },
    summary: verdictOf(facts),
    level: facts.status ? (LEVELS[facts.status] ?? 'error') : 'unfinished',
    rerun: history && rerunView(history),
    tests: facts.tests.map(testView),
    advice: adviceFor(facts, curesLeft(history, facts)).map((one) => adviceView(one, scene)),
    failed: history?.failed ?? [],
    notes: notesOn(facts).map((one) => adviceView(one, scene)),
    options: other ? optionsAgainstRun(shown.run, other.run) : optionsAgainstBasis(shown.run, basis, uriOf),
    bases: [...all.map(({ id, label }) => ({ id, label })), NO_BASIS],
    basis: (basis ?? NO_BASIS).id,
    otherVersion: release && release !== context.config.release ? shown.run.version : undefined,
    history: stored,
  };
}
