/** How a run ended, in a sentence or two. */
import { showValue } from '../catalog/option';
import { counted, listed, printable } from '../text/wording';
import { failedWhileFeasible, type Facts } from './facts';
import { showFigure } from './numbers';
import { endedInRestoration, lastFault, type Run } from './run';
import type { StoppingTest } from './stopping-tests';

const LONGEST_QUOTE = 200;

function quote(message: string): string {
  return printable(message.replace(/\s+/g, ' ').slice(0, LONGEST_QUOTE).toWellFormed());
}

function withoutExit(run: Run): string {
  const last = run.rows.at(-1);
  const fault = lastFault(run);
  if (fault) return `The run has no result. It ends on a fault in the model: ${quote(fault)}`;
  if (run.iterations !== undefined)
    return `The log ends after ${counted(run.iterations, 'iteration')}, before its EXIT line.`;
  const causes = 'it is still going, crashed or was cut off';
  if (last) {
    const phase = last.restoration ? ', in restoration' : '';
    return `The run has no result: ${causes}. Its last row is iteration ${last.iter}${phase}, with inf_pr ${showFigure(last.inf_pr)} and inf_du ${showFigure(last.inf_du)}.`;
  }
  const isVerbose = run.version !== undefined || run.variables !== undefined || run.hasTable;
  return isVerbose
    ? `The run has no result and no iterations: ${causes}.`
    : `The run has no result: print_level was below 3, or ${causes}.`;
}

/** The verdict's first sentence, which rests on the log alone. */
export function outcomeOf(facts: Facts): string {
  const { run, limit, status } = facts;
  if (!run.exit) return 'No result.';
  const { outcome } = run.exit;
  const iterations = run.iterations ?? run.rows.at(-1)?.iter;
  const after = iterations === undefined ? '' : ` after ${counted(iterations, 'iteration')}`;
  if (limit) {
    const value = limit.value === undefined ? '' : ` ${showValue(limit.value)}`;
    const phase = endedInRestoration(run) ? ', in restoration' : '';
    return `Stopped at ${limit.option}${value}${limit.option.endsWith('max_iter') ? '' : after}${phase}.`;
  }
  if (failedWhileFeasible(facts)) return `The line search failed${after}, at an almost feasible point.`;
  if (status === 'Invalid_Number_Detected' && iterations === 0) return `${outcome} at the starting point.`;
  return `${outcome}${after}.`;
}

function againstLimit({ figure, limit }: StoppingTest): string {
  return `${showFigure(figure, limit)} against ${showValue(limit ?? '?')}`;
}

/** Says so when a missed test's limit is not the log's own. */
function hedge(missed: readonly StoppingTest[], run: Run): string {
  if (missed.some(({ source }) => source === 'option-file' || source === 'script'))
    return ', going by the files as they are now';
  if (run.userOptions || missed.every(({ source }) => source === 'log')) return '';
  return run.requested ? ', going by the command line and the defaults' : ', assuming default tolerances';
}

function testsOutcome({ run, status, tests, missed }: Facts): string {
  if (tests.length === 0) return '';
  if (status === 'Solve_Succeeded') return `Ipopt's objective is ${showValue(run.final.Objective?.unscaled ?? '?')}.`;
  const feasibility = tests.find(({ option }) => option === 'constr_viol_tol');
  if (feasibility && endedInRestoration(run)) {
    const { figure, limit, met } = feasibility;
    const side =
      limit === undefined
        ? ''
        : `, ${met ? 'within' : 'above'} constr_viol_tol ${showValue(limit)}${hedge([feasibility], run)}`;
    return `The constraint violation is ${showFigure(figure, limit)}${side}.`;
  }
  const isComplete = tests.every(({ met }) => met !== undefined);
  const [first, second] = missed;
  if (!first)
    return isComplete
      ? 'The point meets all four stopping tests.'
      : 'The log cannot tell which stopping test was missed.';
  const caveat = hedge(tests, run);
  if (!second)
    return `${isComplete ? 'Only' : 'At least'} ${first.option} was missed${caveat}: ${againstLimit(first)}.`;
  return `It missed ${listed(
    missed.map((test) => `${test.option} (${againstLimit(test)})`),
    'and',
  )}${caveat}.`;
}

export function verdictOf(facts: Facts): string {
  const { run, status, tests } = facts;
  if (!run.exit) return withoutExit(run);
  const quotes = tests.length === 0 && status !== 'Not_Enough_Degrees_Of_Freedom';
  const detail = quotes && run.exception ? `Ipopt says: ${quote(run.exception)}` : testsOutcome(facts);
  return `${outcomeOf(facts)} ${detail}`.trim();
}
