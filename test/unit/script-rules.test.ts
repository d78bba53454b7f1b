import { expect, test } from 'vitest';
import { IPOPT, script, SOLVE } from '../support/project';

test.each([
  `${IPOPT}if rand > 0.5, mpopt.ipopt.opts.tol = -1; end${SOLVE}`,
  `${IPOPT}if rand > 0.5, mpopt = mpoption(mpopt, 'nonsense', 1); end${SOLVE}`,
  `${IPOPT}mpopt.ipopt.opts.tol = -1; mpopt.ipopt.opts.tol = 1;${SOLVE}`,
  `${IPOPT}mpopt.ipopt.opts.print_level = 99;${SOLVE}`,
  `${IPOPT}mpopt.ipopt.opts.nonsense = 1;\ntry${SOLVE}end`,
  `${IPOPT}mpopt.ipopt.opts.nonsense = 1;\nrunopf('case9');`,
  `mpopt = mpoption('ipopt.opts.nonsense', 1);${SOLVE}`,
])('a fault that the run may survive is no error: %j', (text) => {
  expect([...new Set(script(text).diagnostics.map(({ severity }) => severity))]).toEqual(['warning']);
});

test.each([
  `${IPOPT}mpopt.ipopt.opts.max_iter = 1e5; mpopt.ipopt.opts.mu_oracle = 'loqo';${SOLVE}`,
  `${IPOPT}mpopt.ipopt.opts = ipopt_options;${SOLVE}`,
  `${IPOPT}mpopt.ipopt.opts.print_level = 3;${SOLVE}`,
  `${IPOPT}mpopt.max_iter = 5; for k = 1:mpopt.max_iter, runopf(c, mpopt); end`,
  `${IPOPT}mpopt.ipopt.opts.mu_init = 1;${SOLVE}mpopt.ipopt.opts.mu_strategy = 'monotone';${SOLVE}`,
  `${IPOPT}rundcopf(c, mpopt);${SOLVE}`,
  `for k = 1:n\n${IPOPT}mpopt.ipopt.opts.tol = 1;\nkept{k} = mpopt;\nend`,
  `${IPOPT}mpopt = mpoption(mpopt, 'gurobi.opts.Threads', 2, 'mips.xi', 0.9);${SOLVE}`,
  `${IPOPT}x = (1 +${SOLVE}`,
  `mpopt = mpoption('verbos', 1); mpoption(mpopt, 'verbose', 0);${SOLVE}`,
  'function opts = defaults(opts)\nopts.tol = -1;\nopts.max_iter = 0.5;',
  '#import "Ipopt.h"\n@implementation Solver\n- (void)run { while (1) { [self ipopt:@"tol"]; } }\n@end\n',
])('nothing is said of %j', (text) => {
  expect(script(text).problems).toEqual([]);
});

test('a bad value is an error even when the option file would override it', () => {
  expect(script(`${IPOPT}mpopt.ipopt.opts.tol = -1;${SOLVE}//- ipopt.opt\ntol 1\n`).problems).toContain(
    'error out-of-range: -1',
  );
});

test('print_level in opts is overridden for AC only from MATPOWER 7.1', () => {
  const count = (version) =>
    script(`${IPOPT}mpopt.ipopt.opts.print_level = 5;${SOLVE}`, { matpower: { version } }).problems.length;
  expect(['7.0', '7.1'].map(count)).toEqual([0, 1]);
});

test("a bad ipopt.opt fails MATPOWER's test for Ipopt, even when another file is named", () => {
  const text = `${IPOPT}mpopt.ipopt.opts.option_file_name = 'b.opt';${SOLVE}//- ipopt.opt\ntol x\n//- b.opt\ntol 1\n`;
  expect(script(text).messages).toContain('MATPOWER will claim that Ipopt is not installed');
  expect(script(text, { matpower: { version: '6.0' } }).messages).toContain('when it first tests for Ipopt');
});

test('a user function is judged by the inputs that it uses', () => {
  const problems = (body) =>
    script(`o = ipopt_options([], 'u');\n//- u.m\nfunction opt = u(opt, mpopt)\n${body}`).problems;
  expect(problems('opt.tol = 1;')).toEqual([]);
  expect(problems('opt.tol = mpopt.opf.violation;')).toEqual(['error user-function-signature: u']);
});

test('a DC problem with only the AC solver set gets the other solver', () => {
  const result = script(`${IPOPT}  r = rundcopf(c, mpopt);\n`);
  expect(result.fixedBy(result.diagnostics[0].fixes[0])).toBe(
    `${IPOPT}  mpopt.opf.dc.solver = 'IPOPT';\n  r = rundcopf(c, mpopt);\n`,
  );
});

test('a comment switches a rule off for one line', () => {
  expect(script(`${IPOPT}mpopt.ipopt.opts.mine = 1; % ipopt-rule: unknown-option=off${SOLVE}`).problems).toEqual([]);
});

test('the fix for print_level changes the verbose that is there', () => {
  const text = (verbose) =>
    `${IPOPT}mpopt = mpoption(mpopt, 'ipopt.opts.print_level', 5, 'verbose', ${verbose});${SOLVE}`;
  const { diagnostics, fixedBy } = script(text(0));
  expect(fixedBy(diagnostics[0].fixes[0])).toBe(text(2));
  expect(script(text(2)).problems).toEqual([]);
});

test.each(["r = runopf('case9');", "if true\nr = runopf('case9');\nend"])(
  'options are not offered to a function that cannot see them: %j',
  (body) => {
    const { diagnostics } = script(`${IPOPT}solve();\nfunction solve()\n${body}\nend\n`);
    expect(diagnostics).toMatchObject([{ code: 'ipopt-unused', fixes: [] }]);
  },
);

test.each([
  ['mpopt.ipopt.opts.tol = single(1e-3);', 'Write 0.001.'],
  ['mpopt.opts.ipopt.max_iter = 3;', 'never reads opts.ipopt.max_iter'],
  ['mpopt.ipopt_opts.tol = 3;', 'never reads ipopt_opts.tol'],
  [
    `mpopt.ipopt.opt_fname = 'u';${SOLVE}//- u.m\nfunction o = u(opt, mpopt)\nopt.tol = 1;\n%`,
    'never sets its output o',
  ],
])('%j is explained', (code, message) => {
  expect(script(IPOPT + code + SOLVE.replace('\n', ' ')).messages).toContain(message);
});

test("a function named like one of MATPOWER's is not taken for a user function", () => {
  expect(script('function opt = ipopt_options(opt, mpopt)\nopt.print_level = 3;\n').problems).toEqual([]);
});
