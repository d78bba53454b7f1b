import { expect, test } from 'vitest';
import { searchOptions } from '../../client/src/option-search';
import { nearestSolve } from '../../client/src/options/nearest-solve';
import { groupsOf } from '../../client/webview/options/groups';
import { titleOf } from '../../client/webview/options/header';
import { choicesFor } from '../../server/src/features/completions';
import { browseOptions } from '../../server/src/features/option-files/browse';
import { lensesOf } from '../../server/src/features/scripts/lenses';
import { panelDataOf } from '../../server/src/features/scripts/panel-data';
import { IPOPT, optionFile, script, SOLVE } from '../support/project';

const SET = 'mpopt.ipopt.opts.';
const HANDED = `${IPOPT}${SET}tol = 1e-5;\nmine(c, mpopt);\n`;
const panelOf = (text) => panelDataOf(script(text).analysis, [], String, []);

test.each([
  [IPOPT + SOLVE, "Ipopt: MATPOWER's defaults"],
  [
    `${IPOPT}${SET}max_iter = 600; ${SET}tol = 1; ${SET}print_level = 5;${SOLVE}//- ipopt.opt\ntol 1e-7\n`,
    'Ipopt: tol 1e-7 · max_iter 600 · 2 settings overridden',
  ],
  [`${IPOPT}${SET}mu_init = 1; ${SET}mu_min = 1; ${SET}tol = 1;${SOLVE}`, 'Ipopt: tol 1 · mu_init 1 · 1 more'],
  [`${IPOPT}${SET}tol = -1; ${SET}mu_init = rand;${SOLVE}`, 'Ipopt: 1 setting refused · 1 unknown'],
  [`${IPOPT}${SOLVE}//- ipopt.opt\ntol x\n`, 'Ipopt: ipopt.opt does not load'],
  [`function f(c, mpopt)\n${SET}tol = 1;${SOLVE}`, 'If Ipopt solves: tol 1 · the rest unknown'],
  [`${IPOPT}${SET}tol = 1;\no = ipopt_options([], mpopt);`, 'Builds: tol 1'],
  [HANDED, 'Ipopt options: handed to mine'],
])('the link above %j', (text, title) => {
  expect(lensesOf(script(text).analysis)[0].title).toBe(title);
});

test("the user's options come first, with trouble at the top", () => {
  const text = `${IPOPT}${SET}bound_frac = 0.1; ${SET}max_iter = rand; ${SET}print_level = 5; ${SET}tol = -1;${SOLVE}`;
  const [, own, host] = groupsOf(panelOf(text), [0], '', () => false);
  expect(own.rows.map(({ name, trouble }) => [name, trouble])).toEqual([
    ['tol', 'refused'],
    ['print_level', 'overridden'],
    ['max_iter', 'unknown'],
    ['bound_frac', undefined],
  ]);
  expect([host.title, host.rows.length]).toEqual(['Set by MATPOWER', 7]);
});

test.each([
  [`${IPOPT}${SET}tol = 1;\nload('x.mat');${SOLVE}`, 'may be replaced by load on line 3'],
  [`function f(c, mpopt)${SOLVE}`, 'comes from the caller, through mpopt'],
])('a reason that many rows share is said once: %j', (text, cause) => {
  const { solves, sharedCauses } = panelOf(text);
  const above = [...solves[0].notices, ...sharedCauses[0]].filter((said) => said.text.includes(`marked`));
  expect(above).toEqual([{ cause, text: expect.stringContaining(cause) }]);
  expect(solves[0].notices.map((notice) => notice.text).join()).not.toContain('not listed');
});

test("a refused value's error stands in its row, and not above the rows too", () => {
  const { analysis, diagnostics } = script(`${IPOPT}${SET}tol = -1; ${SET}acceptable_tl = 1;${SOLVE}`);
  const { solves, notices } = panelDataOf(analysis, diagnostics, String, []);
  expect(solves[0].options.tol.error).toContain('greater than 0');
  expect(solves[0].options.acceptable_tl.error).toContain('Did you mean acceptable_tol');
  expect(notices).toEqual([]);
});

test('a handed solve does not read as what Ipopt gets', () => {
  const { solves, untouched } = panelDataOf(script(HANDED).analysis, [], String, [0]);
  expect(titleOf('a.m', solves)).toBe('What a.m hands on');
  expect(solves[0].notices).toEqual([
    { level: 'warning', text: expect.stringContaining('need not be what Ipopt gets') },
  ]);
  expect(Object.values({ ...solves[0].options, ...untouched[0] }).filter(({ known }) => known)).toEqual([]);
});

test.each([
  ['time limit', ['max_wall_time', 'max_cpu_time']],
  ['tol', ['tol']],
  ['max_it', ['max_iter']],
  ['Linear Solvers', ['linear_solver']],
  ['warm start', ['warm_start_init_point']],
  ['test derivatives', ['derivative_test']],
])('Browse Options ranks %j', (query, first) => {
  const found = searchOptions(browseOptions(optionFile('').file.catalog), query).map(({ name }) => name);
  expect(found.slice(0, first.length)).toEqual(first);
});

test('values that work with every build come first, and the others say what they need', () => {
  const { catalog } = optionFile('').file;
  const [first, ...others] = choicesFor(catalog.get('linear_solver'));
  expect(first.value).toBe('mumps');
  expect(others.filter(({ note }) => !note.startsWith('needs '))).toEqual([]);
  expect(choicesFor(catalog.get('linear_system_scaling')).at(-1)).toEqual({
    value: 'mc19',
    note: 'needs the HSL library',
  });
});

test.each([
  [{ cell: 1, line: 20 }, 0],
  [{ cell: 2, line: 9 }, 0],
  [{ cell: 3, line: 1 }, 1],
  [{ cell: 4, line: 2 }, 2],
  [{ cell: 9, line: 1 }, 2],
])('from %j in a notebook, the panel opens at solve %i', (cursor, index) => {
  const solves = [
    { cell: 2, line: 9 },
    { cell: 4, line: 1 },
    { cell: 6, line: 3 },
  ];
  expect(nearestSolve(solves, cursor)).toBe(index);
});
