/** The four tests that a point must pass. Where a plain comparison would mislead, a test is left unjudged. */
import { showValue } from '../catalog/option';
import { isBefore } from '../catalog/release';
import { endedInRestoration, type Run } from './run';
import { numberOf, releaseOf, type OptionValue, type RunOptions } from './run-options';

export const STOPPING_TESTS = [
  { option: 'tol', line: 'Overall NLP error', column: 'scaled' },
  { option: 'dual_inf_tol', line: 'Dual infeasibility', column: 'unscaled' },
  { option: 'constr_viol_tol', line: 'Constraint violation', column: 'unscaled' },
  { option: 'compl_inf_tol', line: 'Complementarity', column: 'unscaled' },
] as const;

export type Tolerance = (typeof STOPPING_TESTS)[number]['option'];

export interface StoppingTest extends Pick<OptionValue, 'source' | 'origin'> {
  readonly option: Tolerance;
  /** "Overall NLP error, scaled" */
  readonly measure: string;
  readonly figure: number;
  readonly limit: number | undefined;
  /** Undefined when the log cannot tell. */
  readonly met: boolean | undefined;
  /** Why `met` is not simply the figure against the limit. */
  readonly note?: string;
}

/** Up to 3.14.11, a problem with as many equalities as variables skips two tests. Undefined when that is open. */
function skipsDualTests(run: Run): boolean | undefined {
  if (run.variables === undefined || run.variables !== run.equalities) return false;
  const release = releaseOf(run);
  if (release && run.version !== '3.14') return isBefore(release, '3.14.12');
  // That line came with 3.14. Releases that skip the tests print the violation as the overall error.
  if (!run.final['Variable bound violation']) return true;
  return run.final['Overall NLP error']?.scaled === run.final['Constraint violation']?.scaled ? undefined : false;
}

/** What overrules the plain comparison, if anything. */
function exceptionTo(test: StoppingTest, run: Run, options: RunOptions): Partial<StoppingTest> | undefined {
  const { option, figure } = test;
  if (option !== 'constr_viol_tol' && endedInRestoration(run))
    return { met: undefined, note: 'The run ended in restoration, where this figure means little.' };
  const skips = (option === 'dual_inf_tol' || option === 'compl_inf_tol') && skipsDualTests(run);
  if (skips) return { met: true, limit: undefined, note: 'Up to 3.14.11, a square problem skips this test.' };
  if (skips === undefined && !test.met)
    return { met: undefined, note: 'Up to 3.14.11 a square problem skips this test, and the log has no version.' };
  if (option !== 'compl_inf_tol') return undefined;
  if (figure < 0) return { met: true, note: 'A negative obj_scaling_factor makes it negative, so it always passes.' };
  return options('mu_target').value === 0
    ? undefined
    : { met: undefined, note: 'The test measures from mu_target, but the log prints the distance from 0.' };
}

/** The exit is a fact, and a limit from outside the log is not. */
function reconcile(tests: readonly StoppingTest[], run: Run): readonly StoppingTest[] {
  if (run.exit?.status === 'Solve_Succeeded') {
    const looser = ({ limit, origin }: StoppingTest): string =>
      `The run succeeded, so its limit was looser than the ${showValue(limit ?? '')} from ${origin}.`;
    return tests.map((test) =>
      test.met === false ? { ...test, met: true, limit: undefined, note: looser(test) } : { ...test, met: true },
    );
  }
  // A stop by the program is tested for first, so it can come at a point that passes.
  if (!run.exit || run.exit.status === 'User_Requested_Stop' || !tests.every(({ met }) => met)) return tests;
  const note = 'All four would pass, yet the run did not succeed, so some limit was tighter.';
  return tests.map((test) => (test.source === 'log' || test.note ? test : { ...test, met: undefined, note }));
}

/** Empty when the log has no final table. */
export function stoppingTests(run: Run, options: RunOptions): readonly StoppingTest[] {
  const tests = STOPPING_TESTS.flatMap(({ option, line, column }): StoppingTest[] => {
    const figure = run.final[line]?.[column];
    if (figure === undefined) return [];
    const { source, origin } = options(option);
    const limit = numberOf(options(option));
    const met = limit === undefined ? undefined : figure <= limit;
    const test = { option, measure: `${line}, ${column}`, figure, limit, source, origin, met };
    return [{ ...test, ...exceptionTo(test, run, options) }];
  });
  return tests.length === STOPPING_TESTS.length ? reconcile(tests, run) : [];
}
