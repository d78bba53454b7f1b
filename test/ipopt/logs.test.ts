/** Holds the log reader against what the installed Ipopt reports, and the advice against a second run. */
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { curesFor } from '../../server/src/logs/advice';
import { explained, INFEASIBLE, judged } from '../support/logs';
import { folderWith } from '../support/scratch';

const STATUSES = new Map([
  [0, 'Solve_Succeeded'],
  [1, 'Solved_To_Acceptable_Level'],
  [2, 'Infeasible_Problem_Detected'],
  [3, 'Search_Direction_Becomes_Too_Small'],
  [4, 'Diverging_Iterates'],
  [-1, 'Maximum_Iterations_Exceeded'],
  [-2, 'Restoration_Failed'],
  [-3, 'Error_In_Step_Computation'],
  [-10, 'Not_Enough_Degrees_Of_Freedom'],
  [-12, 'Invalid_Option'],
  [-13, 'Invalid_Number_Detected'],
]);
const PROBLEMS = [
  'valley',
  'ring',
  'wrong-hessian',
  'wrong-jacobian',
  'contradiction',
  'unbounded',
  'pole',
  'repeated',
];
const STYLES = [
  {},
  { print_info_string: 'yes', mu_strategy: 'adaptive' },
  { print_level: 7, max_iter: 12 },
  { max_iters: 1 },
];
const program = path.join(folderWith(), 'solve');

beforeAll(() => {
  const flags = execFileSync('pkg-config', ['--cflags', 'ipopt'], { encoding: 'utf8' }).trim().split(' ');
  execFileSync('g++', ['-std=c++17', '-DHAVE_CSTDDEF', ...flags, 'test/ipopt/solve.cpp', '-o', program, '-lipopt']);
});

function solve(problem, options) {
  const lines = Object.entries({ print_user_options: 'yes', max_iter: 300, ...options }).map(
    (pair) => `${pair.join(' ')}\n`,
  );
  const cwd = folderWith({ 'ipopt.opt': lines.join('') });
  const { stdout, stderr } = spawnSync(program, [problem], { cwd, encoding: 'utf8', maxBuffer: 2 ** 26 });
  const reports = stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const reported = (kind) => reports.filter(([its]) => its === kind).map((report) => report.slice(1));
  const runs = explained(stdout);
  expect(runs).toHaveLength(1);
  expect(runs[0].status).toBe(STATUSES.get(reported('status')[0][0]) ?? 'a status from the table');
  return { ...runs[0], reported };
}

const optionsOf = ({ changes }) => Object.fromEntries(changes.map(({ option, value }) => [option, value]));

const isNear = (printed, exact, digits) => Math.abs(printed - exact) <= 10 ** (1 - digits) * Math.abs(exact);

test.each(PROBLEMS)('the status, rows and figures of %s are those that the library reports', (problem) => {
  for (const options of STYLES) {
    const { run, tests, reported } = solve(problem, options);
    const callbacks = reported('row');
    // The callback fires once more, with no row, when restoration ends.
    const iterations = new Set(callbacks.map(([iter]) => iter).filter((iter) => iter <= run.iterations));
    expect(new Set(run.rows.map(({ iter }) => iter))).toEqual(iterations);
    for (const row of run.rows) {
      const isSame = ([iter, restoration, objective, dual, mu, alpha, trials]) =>
        [row.iter, row.restoration, row.ls].join() === [iter, restoration === 1, trials].join() &&
        isNear(row.objective, objective, 8) &&
        isNear(row.inf_du, dual, 3) &&
        isNear(row.alpha_pr, alpha, 3) &&
        Math.abs(row.lg_mu - Math.log10(mu)) <= 0.051;
      expect(callbacks.some(isSame), JSON.stringify(row)).toBe(true);
    }
    for (const figures of reported('figures')) expect(tests.map(({ figure }) => figure)).toEqual(figures);
  }
});

test('a conflict that only restoration meets ends the run that it is in', () => {
  const conflict = { 'resto.mehrotra_algorithm': 'yes', 'resto.corrector_type': 'affine' };
  const { status, run } = solve('contradiction', conflict);
  expect([status, run.rows.length > 0]).toEqual(['Invalid_Option', true]);
});

test('loosening only the missed tests gives success, and leaving out any one of them does not', () => {
  for (const max_iter of [3, 8, 14]) {
    const options = { max_iter, dual_inf_tol: 1e-3, mu_min: 1e-11, acceptable_iter: 0 };
    const { missed } = solve('valley', options);
    const loosened = (tests) => ({ ...options, ...Object.fromEntries(tests.map((t) => [t.option, t.figure * 1.01])) });
    expect(missed.length).toBeGreaterThan(1);
    expect(solve('valley', loosened(missed)).status).toBe('Solve_Succeeded');
    const last = missed.at(-1);
    expect(judged(solve('valley', loosened(missed.slice(0, -1))), false)).toEqual([last.option]);
  }
});

test.each([
  ['valley', { max_iter: 10 }, 'max_iter'],
  ['valley', { tol: 1e-20 }, 'tol'],
  ['wrong-hessian', {}, 'hessian_approximation'],
  ['wrong-hessian', { derivative_test: 'second-order' }, 'hessian_approximation'],
  ['repeated', {}, 'dependency_detector'],
  ['ring', { jac_c_constant: 'yes' }, 'jac_c_constant'],
])('%s with %j is solved by the advice on %s', (problem, options, option) => {
  const { status, advice } = solve(problem, options);
  expect(status).not.toBe('Solve_Succeeded');
  const piece = advice.find(({ changes }) => changes[0]?.option === option) ?? expect.fail(JSON.stringify(advice));
  expect(solve(problem, { ...options, ...optionsOf(piece) }).status).toBe('Solve_Succeeded');
});

test('the example fails as its log says, and its first cure solves it', () => {
  const lines = fs.readFileSync('examples/rescue/ipopt.opt', 'utf8').match(/^\w.*/gm);
  const options = Object.fromEntries(lines.map((line) => line.split(/ +/)));
  const firstCure = ({ advice }) => optionsOf(advice.find(({ kind }) => kind === 'cure'));
  const [example] = explained(INFEASIBLE);
  const failed = solve('obstacle', options);
  expect([failed.status, firstCure(failed)]).toEqual([example.status, firstCure(example)]);
  expect(failed.status).toBe('Infeasible_Problem_Detected');
  expect(solve('obstacle', { ...options, ...firstCure(example) }).status).toBe('Solve_Succeeded');
});

test.each(['obstacle', 'contradiction', 'wrong-hessian', 'unbounded'])('Ipopt takes every cure for %s', (problem) => {
  for (const options of [{}, { hessian_approximation: 'limited-memory' }])
    for (const cure of curesFor(solve(problem, options)))
      expect(solve(problem, { ...options, ...optionsOf(cure) }).status).not.toBe('Invalid_Option');
});

test.each([
  ['contradiction', {}],
  ['unbounded', {}],
  ['pole', {}],
  ['wrong-jacobian', { derivative_test: 'first-order' }],
])('for %s, the first advice blames the model', (problem, options) => {
  const [first] = solve(problem, options).advice;
  expect(first).toMatchObject({ kind: 'diagnosis', changes: [], text: expect.stringMatching(/no option|contradict/i) });
});
