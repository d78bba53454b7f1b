/** Answers the log's panel. */
import path from 'node:path';
import { showValue, sameValue } from '../../catalog/option';
import type { Advice } from '../../logs/advice/advice';
import type { Status } from '../../logs/exits';
import { explain } from '../../logs/explain';
import { factsOf } from '../../logs/facts';
import type { Run } from '../../logs/run';
import { listOf, releaseOf } from '../../logs/run-options';
import { outcomeOf } from '../../logs/verdict';
import { fileNameOf, rangeOf } from '../../text/source';
import type { Context } from '../context';
import type { Basis } from './basis';
import { optionsAgainstBasis, optionsAgainstRun, resultsOf } from './comparisons';
import { curvesOf } from './curves';
import { settingOf, testView } from './explanation-views';
import { runsIn, type PlacedRun } from './runs';
import { likelyBasis, surroundingsIn } from './surroundings';
import type { AdviceView, LogChoice, LogPanelData, LogPart, LogView } from './views';

type UriOf = (path: string) => string;

const NO_BASIS = { id: '', label: 'Nothing' };

const LEVELS: Partial<Record<Status, LogView['level']>> = {
  Solve_Succeeded: 'success',
  Feasible_Point_Found: 'success',
  Solved_To_Acceptable_Level: 'warning',
  User_Requested_Stop: 'warning',
};

/** Why an edit of the option file alone may not arrive. */
function doubtAbout(option: string, run: Run, basis: Basis, isNewFile: boolean): string | undefined {
  if (basis.isWhole) return undefined;
  if (!basis.options.has(option) && listOf(run)?.some(({ name }) => name === option))
    return 'The run got this option from elsewhere. The file beats most programs, but not CasADi.';
  return isNewFile ? 'Ipopt looks for that file in the folder where it runs.' : undefined;
}

function adviceView(advice: Advice, run: Run, basis: Basis | undefined, uriOf: UriOf): AdviceView {
  const { text, option, value } = advice;
  const setting = settingOf(advice);
  if (!basis || option === undefined || value === undefined) return { text, setting };
  const now = basis.options.get(option);
  if (now?.value !== undefined && sameValue(undefined, now.value, value))
    return { text, setting, remark: `That is set now, on ${now.origin}.` };
  const change = basis.change(option, showValue(value));
  if (typeof change === 'string') return { text, setting, remark: change };
  const { source, edit, isNewFile } = change;
  const title = `Set ${setting ?? ''} in ${isNewFile ? 'a new ' : ''}${fileNameOf(source.path)}`;
  const remark = doubtAbout(option, run, basis, isNewFile);
  return {
    text,
    setting,
    remark,
    edit: { title, isNewFile, uri: uriOf(source.path), edit: { range: rangeOf(source, edit), newText: edit.text } },
  };
}

function labelOf({ run, cell }: PlacedRun, index: number): string {
  return `${index + 1} (${cell === undefined ? `line ${run.line}` : `cell ${cell}`}): ${outcomeOf(factsOf(run, new Map()))}`;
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
  log: { readonly path: string | undefined; readonly parts: readonly LogPart[] },
  choice: LogChoice,
  uriOf: UriOf,
): Promise<LogPanelData> {
  const runs = runsIn(log.parts);
  if ('problem' in runs) return { problem: runs.problem };
  const around = runs.findLastIndex(({ run }) => run.line <= (choice.line ?? Infinity));
  const index = Math.max(0, Math.min(choice.run ?? around, runs.length - 1));
  const [shown, other] = [runs[index] as PlacedRun, runs[choice.compared ?? -1]];
  const { all, likely } = await basesFor(context, log.path, shown);
  const basis = choice.basis === undefined ? likely : all.find(({ id }) => id === choice.basis);
  const explanation = explain(shown.run, basis?.options);
  const compared = other && explain(other.run, basis?.options);
  const { summary, status, tests, advice, notes } = explanation;
  const release = releaseOf(shown.run);
  return {
    runs: runs.map(labelOf),
    shown: { index, part: shown.part, curves: curvesOf(explanation) },
    compared: other &&
      compared && {
        index: runs.indexOf(other),
        part: other.part,
        curves: curvesOf(compared),
        results: resultsOf(explanation, compared),
      },
    summary,
    level: status ? (LEVELS[status] ?? 'error') : 'unfinished',
    tests: tests.map(testView),
    advice: advice.map((one) => adviceView(one, shown.run, basis, uriOf)),
    notes: notes.map((one) => adviceView(one, shown.run, basis, uriOf)),
    options: other ? optionsAgainstRun(shown.run, other.run) : optionsAgainstBasis(shown.run, basis, uriOf),
    bases: [...all.map(({ id, label }) => ({ id, label })), NO_BASIS],
    basis: (basis ?? NO_BASIS).id,
    otherVersion: release && release !== context.config.release ? shown.run.version : undefined,
  };
}
