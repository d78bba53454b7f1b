import { describe, expect, test } from 'vitest';
import { MARKDOWN } from '../../server/src/features/markup';
import { completeInScript } from '../../server/src/features/scripts/completion';
import { definitionAt } from '../../server/src/features/scripts/definition';
import { exportSolve } from '../../server/src/features/scripts/export';
import { hoverInScript } from '../../server/src/features/scripts/hover';
import { lensesOf } from '../../server/src/features/scripts/lenses';
import { textAt } from '../../server/src/text/source';
import { IPOPT, optionFile, script, SOLVE } from '../support/project';

test.each([
  ['mpopt.ipopt.opts.$0', 'names'],
  ['mpopt.ipopt.opts.ma$0x = 5;', 'names'],
  ["mpopt = mpoption(mpopt, ...\n 'ipopt.opts.m$0", 'names'],
  ["o.$0\nmpopt = mpoption(mpopt, 'ipopt.opts', o);", 'names'],
  ["mpopt.ipopt.opts = struct('tol', 1, '$0');", 'names'],
  ["o = struct('sb', 'yes', ...\n '$0', 1, ...\n 'tol', 1);\nmpopt.ipopt.opts = o;", 'names'],
  ['mpopt.ipopt.opts.mu_strategy = $0', "'monotone' 'adaptive'"],
  ["mpopt.ipopt.opts.mu_strategy = 'a$0';", 'monotone adaptive'],
  ["mpopt = mpoption(mpopt, 'verbose', 0, 'ipopt.opts.sb', '$0');", 'yes no'],
  ["o = struct('sb', '$0');\nmpopt.ipopt.opts = o;", 'yes no'],
  ['other.$0', undefined],
  ["other.mu_strategy = '$0';", undefined],
  ["disp('$0');", undefined],
  ['% mpopt.ipopt.opts.$0', undefined],
  ['%{\nmpopt.ipopt.opts.$0\n%}', undefined],
])('completion in %j', (code, expected) => {
  const { context, source, cursor } = script(IPOPT + code + SOLVE);
  const found = completeInScript(context, source, cursor, []);
  expect(
    found?.kind === 'values'
      ? found.choices.map(({ value }) => (found.quote ? `'${value}'` : value)).join(' ')
      : found?.kind,
  ).toBe(expected);
});

test.each([
  ['function opt = tight(opt, mpopt)\nopt.$0', 'names'],
  ['function opt = unrelated(opt)\nopt.$0', undefined],
])('completion in the function %j', (text, expected) => {
  const { context, source, cursor } = script(text);
  expect(completeInScript(context, source, cursor, [])?.kind).toBe(expected);
});

test.each([
  ['mpopt.ipopt.opts.max_i$0ter = 5;', '**Wins** in runopf on line 3.'],
  [
    "o = struct('t$0ol', 1); mpopt.ipopt.opts = o;",
    '**Overridden** in runopf on line 3 (Option file, line 1 of ipopt.opt): Ipopt gets `1e-7`.',
  ],
  ['if rand > 0.5, mpopt.ipopt.opts.max_i$0ter = 5; end', '**Wins on some runs**'],
  ['mpopt.ipopt.opts.max_i$0ter = 5; mpopt.ipopt.opts.max_iter = 6;', '**Reaches no solve**'],
  ["mpopt = mpoption(mpopt, 'ipopt.opts.mu_strategy', 'mono$0tone');", '\n\n`monotone` (default): '],
  ['if false, mpopt.ipopt.opts.max_i$0ter = 5; end', 'Default: `3000`'],
])('hover in %j', (code, expected) => {
  const { context, source, cursor, analysis } = script(`${IPOPT}${code}${SOLVE}//- ipopt.opt\ntol 1e-7\n`);
  expect(hoverInScript(context, source, cursor, [analysis], MARKDOWN).text).toContain(expected);
});

test.each([
  "mpopt = mpoption(mpopt, 'ipopt.o$0pt', 1);",
  'mpopt.ipopt.opt = 1$0;',
  "mpopt.ipopt.opt_fname = 'ipopt_us$0er_options_1';",
])('definition from %j', (code) => {
  const { analysis, cursor } = script(`${IPOPT}${code}${SOLVE}//- ipopt_user_options_1.m\nfunction o = mine(o, m)\n`);
  expect(textAt(definitionAt(analysis, cursor))).toBe('mine');
});

test('each place that solves gets one lens', () => {
  const { analysis } = script(
    `${IPOPT}for t = [1 2], mpopt.ipopt.opts.tol = t; runopf(c, mpopt); end\nrundcopf(c, mpopt);\nmpopt.ipopt.opts.tol = rand;${SOLVE}`,
  );
  expect(lensesOf(analysis).map(({ title, index }) => [title, index])).toEqual([
    ['Ipopt: 2 results · tol varies', 0],
    ['Ipopt is not the solver', 2],
    ['Ipopt: 1 setting unknown', 3],
  ]);
});

describe('copying', () => {
  const settings = [
    "output_file = 'a b|<i>.log'",
    'tol = rand',
    'max_iter = 1e9',
    'tau_min = 0.9999999',
    "option_file_name = 'x'",
    "hsllib = sprintf('a\\ntol 1')",
  ];
  const { analysis, resolution } = script(
    IPOPT + settings.map((setting) => `mpopt.ipopt.opts.${setting};\n`).join('') + SOLVE,
  );
  const copy = (format) => exportSolve(analysis.catalog, resolution, resolution.solves[0], format);

  test('as an ipopt.opt that passes the check, with the rest as comments', () => {
    const { problems, stored } = optionFile(copy('ipopt.opt'));
    expect(problems).toEqual([]);
    expect(stored).toMatchObject({ output_file: 'a b|<i>.log', max_iter: 1e9, mu_strategy: 'adaptive' });
    expect(Object.keys(stored)).not.toContain('tol');
    expect(copy('ipopt.opt')).toMatch(/^# tol unknown: It comes from rand/m);
  });

  test("as Markdown in which the user's text stays text", () => {
    expect(copy('markdown')).toContain('| `output_file` | a b\\|\\<i\\>.log | ipopt.opts, main.m\\:2 |');
    expect(copy('markdown')).toContain('~~`250`~~ (MATPOWER default)');
  });

  test('as JSON', () => {
    expect(JSON.parse(copy('json'))).toMatchObject({ call: 'runopf', options: { max_iter: { value: 1e9 } } });
  });
});
