import { describe, expect, test } from 'vitest';
import { panelDataOf } from '../../server/src/features/scripts/panel-data';
import { IPOPT, script, shown, SOLVE } from '../support/project';

const entries = (text, settings?) =>
  script(text, settings).solves.map(({ line, call, usesIpopt }) => [line, call, usesIpopt]);

test('each value names its layer and line, and those that it beat', () => {
  const { options } = script(
    `${IPOPT}mpopt.ipopt.opt = 1;\nmpopt.ipopt.opts.tol = 1e-5;${SOLVE}//- ipopt.opt\n\ntol 1e-7\n//- ipopt_user_options_1.m\nfunction o = f(o, m)\no.tol = 1e-4;\n`,
  );
  expect(
    [options.tol, ...options.tol.overridden].map(({ value, layer, file, line }) => [value, layer, file, line]),
  ).toEqual([
    [1e-7, 'option-file', 'ipopt.opt', 2],
    [1e-5, 'opts', 'main.m', 3],
    [1e-4, 'user-function', 'ipopt_user_options_1.m', 2],
    [1e-8, 'matpower-default', undefined, undefined],
    [1e-8, 'ipopt-default', undefined, undefined],
  ]);
});

describe('solves', () => {
  const BOTH =
    "m = mpoption('opf.ac.solver', 'ipopt', 'opf.dc.solver', 'IPOPT', 'most.solver', 'IPOPT', 'verbose', 2);\n";
  test.each([
    ['runopf(c, m, "out.txt")', 5, false],
    ['opf(c, A, l, u, m)', 5, false],
    ['run_opf(c, m)', 5, false],
    ['runopf_w_res(c, m)', 5, false],
    ['runuopf(c, m)', 3, false],
    ['uopf(c, m)', 3, false],
    ['dcopf(c, m)', 5, true],
    ['runduopf(c, m)', 3, true],
    ['most(c, m)', 5, true],
    ['f = @runopf; f(c, m)', 5, false],
    ["feval('rundcopf', c, m)", 5, true],
    ["evalc('runopf(c, m)')", 5, false],
  ])('%s', (call, printLevel, isDc) => {
    const { solves, options } = script(BOTH + call);
    expect([solves.length, solves[0].usesIpopt, options.print_level.value, 'hessian_constant' in options]).toEqual([
      1,
      true,
      printLevel,
      isDc,
    ]);
  });

  test.each([
    [`${IPOPT}runpf(c, mpopt); printpf(r, 1, mpopt); disp(mpopt);`, [[1, null, true]]],
    [`${IPOPT}cfg.inner.options = mpopt;\nmy_solver(cfg);`, [[3, 'my_solver', null]]],
    [`${IPOPT}wrap(mpopt);\n//- wrap.m\nfunction wrap(o)\n\n\nrunopf(c, o);\n`, [[2, 'wrap', true]]],
    [
      `${IPOPT}if false, runopf(c, mpopt); end\nopf(c);`,
      [
        [3, 'opf', false],
        [1, null, true],
      ],
    ],
    [`${IPOPT}if rand > 0.5, mpopt.opf.ac.solver = 'MIPS'; end${SOLVE}`, [[3, 'runopf', null]]],
    [
      `${IPOPT}for k = 1:6, mpopt.ipopt.opts.max_iter = 10 + mod(k, 2); runopf(c, mpopt); end`,
      [
        [2, 'runopf', true],
        [2, 'runopf', true],
      ],
    ],
    [`${IPOPT}for k = 1:n, mpopt.ipopt.opts.max_iter = k; runopf(c, mpopt); end`, [[2, 'runopf', true]]],
    [`${IPOPT}${SOLVE}function unused(o)\nrunopf(c, o);\nend`, [[3, 'runopf', true]]],
    ['classdef A\nmethods\nfunction go(obj)\nrunopf(obj.c, obj.mpopt);\nend\nend\nend', [[4, 'runopf', null]]],
    ["function s = make()\ns.mpopt = mpoption('opf.ac.solver', 'IPOPT');\ns.other = 1;", [[2, null, true]]],
    ['options.ipopt.tol = 1e-6; ipopt(x0, funcs, options);', [[1, 'ipopt', true]]],
  ])('%j', (text, expected) => {
    expect(entries(text)).toEqual(expected);
  });
});

test.each([
  ["mpopt = mpoption(mpopt, struct('ipopt', struct('opts', struct('tol', 1e-3))));", 1e-3],
  ["mpopt = mpoption(mpopt, 'ipopt.opts.tol', 1e-3, 'ipopt.opts', struct('max_iter', 1));", 1e-8],
  ["p = {'tol', 1e-3}; for k = 1:2:numel(p), mpopt = mpoption(mpopt, ['ipopt.opts.' p{k}], p{k + 1}); end", 1e-3],
  ["if have_feature('ipopt'), mpopt.ipopt.opts.tol = 1e-3; end", 1e-3],
  ["try, mpopt = mpoption(mpopt, 'nonsense', 1); catch, mpopt.ipopt.opts.tol = 1e-3; end", 1e-3],
  ["mpopt.ipopt.opt_fname = @(o, m) setfield(o, 'tol', m.pf.tol * 10);", 1e-7],
  ["addpath('lib'); mpopt = tune(mpopt);", 1e-2],
  ["run('lib/setup.m');", 1e-1],
  ["cd('lib');", 1e-4],
  ['if rand > 0.5, mpopt.ipopt.opts.tol = 1e-8; end', 1e-8],
  ['if rand > 0.5, mpopt.ipopt.opts.tol = 1e-3; end', '?0.001|1e-8'],
  ["if rand > 0.5, mpopt.ipopt.opts.option_file_name = 'lib/ipopt.opt'; end", '?0.0001|1e-8'],
  ['mpopt.ipopt.opts.option_file_name = input("?");', '?1e-8'],
  ["f = fopen('ipopt.opt', 'w');", '?1e-8'],
  ['cd(somewhere());', '?1e-8'],
  ['mpopt.ipopt.opts.(name()) = 1;', '?1e-8'],
  ['mpopt = mpoption(mpopt, overrides());', '?1e-8'],
  ["mpopt.ipopt.opt_fname = 'missing';", '?1e-8'],
  ["mpopt.ipopt.opt_fname = 'missing'; mpopt.ipopt.opts.tol = 1e-3;", 1e-3],
  ['load old.mat', '?1e-8'],
])('tol after %s', (code, expected) => {
  const files =
    '//- lib/tune.m\nfunction o = tune(o)\no.ipopt.opts.tol = 1e-2;\n//- lib/setup.m\nmpopt.ipopt.opts.tol = 0.1;\n//- lib/ipopt.opt\ntol 1e-4\n';
  expect(shown(script(IPOPT + code + SOLVE + files).options.tol)).toBe(expected);
});

test.each([
  ['\nif rand > 0.5, mpopt.ipopt.opts.tol = 1; end', 'It depends on the condition on line 3.'],
  [
    'mpopt.ipopt.opts.tol = 1 / size(loadcase("x"), 1);',
    'It comes from loadcase on line 2, which only a run can evaluate.',
  ],
  ['eval(code);', 'It may be changed by eval on line 2, which only a run can evaluate.'],
  ['mpopt.ipopt.opt = 4;', 'It may be changed by ipopt_user_options_4 (line 2), which was not found.'],
])('the reason after %j', (code, reason) => {
  expect(script(IPOPT + code + SOLVE).options.tol).toMatchObject({ known: false, value: null, reason });
});

test("with the caller's options, what the file sets is known and the rest shows its default", () => {
  const { options, solves } = script(
    `function r = f(mpopt)\nmpopt.ipopt.opts.max_iter = 7;\nmpopt.verbose = 0;${SOLVE}`,
  );
  expect(solves[0].usesIpopt).toBe(null);
  expect(options).toMatchObject({
    max_iter: { known: true, value: 7 },
    print_level: { known: true, value: 0 },
    tol: { known: false, value: 1e-8, reason: expect.stringContaining('comes from the caller') },
  });
});

test.each([
  ['ipopt_user_options_2.m', 'function opt = f(opt, mpopt)'],
  ['coarse.m', 'function opt = coarse(opt)'],
])('the user function %s resolves on its own', (name, header) => {
  const { solves, options } = script(`${header}\nopt.max_iter = 2 * opt.max_iter;\n`, {}, name);
  expect(solves).toMatchObject([{ call: null, usesIpopt: true }]);
  expect(options.max_iter).toMatchObject({ known: true, value: 500, layer: 'user-function', line: 2 });
});

test('a user function sees the model and the verbosity that the solver passes on', () => {
  const text =
    "m = mpoption('ipopt.opt_fname', 'u', 'verbose', 3);\nrunduopf(c, m);\n//- u.m\nfunction o = u(o, m)\no.output_file = sprintf('%s%d', m.model, m.verbose);\n";
  expect(script(text).options.output_file.value).toBe('DC2');
});

test('the settings choose the working directory and the path', () => {
  const text = `${IPOPT}mpopt.ipopt.opt_fname = 'u';${SOLVE}//- run/ipopt.opt\ntol 1\n//- lib/u.m\nfunction o = u(o, m)\no.max_iter = 1;\n`;
  const { options } = script(text, { matpower: { workingDirectory: 'run', path: ['${workspaceFolder}/lib'] } });
  expect([options.tol.value, options.max_iter.value]).toEqual([1, 1]);
});

test('the retries of a function that calls itself have an entry, with open values', () => {
  const { solves } = script(
    `${IPOPT}go(mpopt, 1);\nfunction go(mpopt, t)\nmpopt.ipopt.opts.tol = t;\nr = runopf(c, mpopt);\nif ~r.success, go(mpopt, t * 10); end\nend\n`,
  );
  expect(solves.map(({ options }) => shown(options.tol))).toEqual([1, '?10']);
});

test.each([
  'if b.c\nr = other(a, b);\nend',
  "if isfield(b.ipopt, 'opts') && ~isempty(b.ipopt.opts)\nr = other(a, b);\nend",
  'r = runopf(a, b);',
])('a function shaped like a user function may pass its options on: %j', (body) => {
  const { problems, analysis } = script(`function r = main(a, b)\n${body}\n`);
  expect([...problems, ...analysis.limits]).toEqual([]);
});

test('a helper of the user function is no solve', () => {
  const text = `${IPOPT}mpopt.ipopt.opt_fname = 'u';${SOLVE}//- u.m\nfunction o = u(o, m)\nreport(m);\no.tol = 1;\n`;
  expect(script(text).solves.map(({ options }) => shown(options.tol))).toEqual([1]);
});

test('a field that is read before it is set says so', () => {
  const { options } = script(`${IPOPT}s.a = 1;\nmpopt.ipopt.opts.tol = s.b / 10;${SOLVE}`);
  expect(options.tol.reason).toBe('It comes from b on line 3, which nothing has set.');
});

test('the panel can tell defaults that it has not asked for from none', () => {
  const { analysis } = script(IPOPT + SOLVE + SOLVE);
  expect(panelDataOf(analysis, [], String, [0]).untouched).toEqual([
    expect.objectContaining({ kappa_sigma: expect.anything() }),
    null,
  ]);
});
