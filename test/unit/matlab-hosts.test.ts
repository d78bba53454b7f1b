import { expect, test } from 'vitest';
import { MARKDOWN } from '../../server/src/features/markup';
import { completeInScript } from '../../server/src/features/scripts/completion';
import { hoverInScript } from '../../server/src/features/scripts/hover';
import { script, shown } from '../support/project';

const CALLS = {
  mex: ['o.ipopt', '[x, info] = ipopt(x0, funcs, o);'],
  casadi: ['o.ipopt', "s = casadi.nlpsol('s', 'ipopt', nlp, o);"],
  yalmip: ["o = sdpsettings('solver', 'ipopt');\no.ipopt", 'optimize(c, f, o);'],
  'mp-opt-model': ["o.alg = 'IPOPT';\no.ipopt_opt", 'om.solve(o);'],
};

test.each(Object.entries(CALLS))('%s gets completion, hover and a solve', (host, [owner, call]) => {
  const typing = script(`${owner}.$0\n${call}`);
  expect(completeInScript(typing.context, typing.source, typing.cursor, [])).toMatchObject({
    kind: 'names',
    catalog: { host: { id: host } },
  });
  const { context, source, cursor, analysis, solves } = script(`${owner}.max_i$0ter = 5;\n${call}`);
  const { text } = hoverInScript(context, source, cursor, [analysis], MARKDOWN);
  expect(text).toContain('**Wins**');
  expect(text).not.toContain('MATPOWER');
  expect(solves).toMatchObject([{ host, usesIpopt: true, options: { max_iter: { value: 5 } } }]);
});

test('options with no call in sight are completed and explained, and have no solve', () => {
  const typing = script('function options = settings\noptions.ipopt.$0');
  expect(completeInScript(typing.context, typing.source, typing.cursor, []).kind).toBe('names');
  const { context, source, cursor, analysis, solves } = script('function o = settings\no.ipopt.t$0ol = 1;');
  expect(hoverInScript(context, source, cursor, [analysis], MARKDOWN).text).not.toMatch(/Reaches no solve|MATPOWER/);
  expect(solves).toEqual([]);
});

test.each([
  ['o.ipopt.max_iter = int32(7);', 7],
  ['o.ipopt.max_iter = true;', 1],
  ['o.ipopt.max_iter = 1e10;', 1410065408],
  ['o.ipopt.max_iter = Inf;', 0],
  ['o.ipopt__max_iter = 2; o.ipopt.max_iter = 1;', 2],
  ['o = struct; if rand > 0.5, o.ipopt.max_iter = 1; end', '?1|77'],
  ['o = struct;', 77],
])('under CasADi, %j gives max_iter %j over a file', (code, expected) => {
  const { options } = script(`${code}\nnlpsol('s', 'ipopt', nlp, o);\n//- ipopt.opt\nmax_iter 77\n`);
  expect(shown(options.max_iter)).toBe(expected);
});

test.each([
  ["optimize(c, f, sdpsettings('solver', '+IPOPT'))", [true]],
  ["optimize(c, f, sdpsettings('solver', 'fmincon,ipopt'))", [null]],
  ["optimize(c, f, sdpsettings('ipopt.tol', 1))", [null]],
  ["optimize(c, f, sdpsettings('solver', 'gurobi'))", []],
  ['optimize(c, f)', []],
  ["opti.solver('ipopt'); opti.solver('sqpmethod'); opti.solve()", [false]],
  ["opti.solver('ipopt'); opti.solve(); opti.solver('ipopt'); opti.solve()", [true, true]],
  ['problem.solve(x0)', []],
])('whether %j uses Ipopt', (code, expected) => {
  expect(script(code).solves.map(({ usesIpopt }) => usesIpopt)).toEqual(expected);
});

test("YALMIP's optimizer is one level quieter", () => {
  const { options } = script("optimizer(c, f, sdpsettings('solver', 'ipopt', 'verbose', 2), p, x)");
  expect(options.print_level.value).toBe(3);
});

const FUNCS = 'f.hessian = @h; f.hessianstructure = @s; o.cl = 0; o.ipopt.tol = 1;';
const YALMIP = "o = sdpsettings('solver', 'ipopt');";
const PROBLEM = 'H, c, A, l, u, lb, ub, x0';

test.each([
  [`${FUNCS} [out{1:2}] = ipopt(x0, f, o);`, []],
  [`${FUNCS} [x, info] = cellfun(@(x0) ipopt(x0, f, o), {1, 2});`, []],
  [`${FUNCS} [x, info] = cellfun(@(x0) ipopt(x0, f, o), starts);`, []],
  [`${FUNCS} o.lambda = []; [x, info] = ipopt(x0, f, o);`, ['error refused-call: lambda']],
  [`${FUNCS} f.hessian = []; [x, info] = ipopt(x0, f, o);`, ['error refused-call: hessian']],
  [`${FUNCS} s.o = o; [x, info] = ipopt(x0, f, s.o); s.o.ipopt.max_iter = 1;`, ['warning late-option: max_iter']],
  ['f.hessian = @h; [x, info] = ipopt(x0, f, struct);', ['error refused-call: hessian']],
  [`${FUNCS} o.ipopt.output_file = 'logs/a'; [x, info] = ipopt(x0, f, o);`, ["hint missing-folder: 'logs/a'"]],
  [`${FUNCS} mkdir logs; o.ipopt.output_file = 'logs/a'; [x, info] = ipopt(x0, f, o);`, []],
  ["o = sdpsettings('solver', 'IPOPT', 'mu_strategy', 'monotone');", ["error refused-call: 'mu_strategy'"]],
  [
    "o = mpoption('opf.ac.solver', 'IPOPT'); runopf(c, o); o.ipopt.opts.tol = 1; runpf(c, o);",
    ['warning late-option: tol'],
  ],
  ['results.ipopt.tol = 0;', []],
  ["o = sdpsettings('solver', 'ipopt', 'verbose');", ["error refused-call: 'verbose'"]],
  ["o = sdpsettings('solver', 'ipopt', 'verbose', 'off');", ["error refused-call: 'off'"]],
  [`${YALMIP} sdpsettings(o, 'tol', 1); optimize(c, f, o);`, ["warning lost-option: sdpsettings(o, 'tol', 1)"]],
  [`${YALMIP} optimize(c, f);`, ['warning ipopt-unused: optimize(c, f)']],
  [`${YALMIP} optimize(c, f); optimize(c, f, o);`, []],
  [
    `${YALMIP} optimize(c, f, o);\n//- ipopt.opt\nhessian_approximation exact\n`,
    ['warning missing-hessian: optimize(c, f, o)'],
  ],
  [`o.alg = 'IPOTP'; qps_master(${PROBLEM}, o);`, ["error refused-call: 'IPOTP'"]],
  [`o.alg = 'IPOPT'; miqps_master(${PROBLEM}, 'I', o);`, ["error refused-call: 'IPOPT'"]],
  ["p.opt.alg = 'ipopt'; p.opt.ipopt_opt.tol = 1; qcqps_master(p);", ["warning lost-option: 'ipopt'"]],
  ["runopf(c, mpoption('opf.ac.solver', 580, 'ipopt.opts.tol', 1));", ['error unknown-solver: 580']],
])('%j is reported as %j', (code, problems) => {
  expect(script(code).problems).toEqual(problems);
});

test.each([
  [`${YALMIP} o.ipopt = rmfield(o.ipopt, 'tol'); optimize(c, f, o);`, undefined],
  ["optimize(c, f, sdpsettings('solver', 'ipopt', 'hess', 'limited-memory', 'TOL', 1));", 1],
  ["opti = casadi.Opti; opti.solver('ipopt'); cd sub; opti.solve();\n//- sub/ipopt.opt\ntol 1\n", 1],
  ["om = opt_model; o.alg = 'IPOPT'; o.ipopt_opt.tol = 1; solve(om, o);", 1],
  ["opti = casadi.Opti; solver(opti, 'ipopt', struct, struct('tol', 1));", 1],
  ['qps_ipopt(H, c);\n//- ipopt_options.m\nfunction o = ipopt_options(a)\no.tol = 1;\n', 1],
])('%j gives tol %j', (code, expected) => {
  expect(shown(script(code).options.tol)).toBe(expected);
});

test('an Opti that is handed to unread code may have been solved with', () => {
  const { solves } = script("opti = casadi.Opti; opti.solver('ipopt'); go(opti); opti.solver('ipopt');");
  expect(solves.map(({ usesIpopt }) => usesIpopt)).not.toContain(false);
});

test('a refused value that the host works out says where it comes from', () => {
  const { messages } = script("runopf(c, mpoption('opf.ac.solver', 'IPOPT', 'opf.violation', 0));");
  expect(messages).toContain('MATPOWER works it out from this setting.');
});

test.each([
  ['% Help text only.\n', 1],
  ['function [x, info] = ipopt(varargin)\n% Help text only.\nend\n', 1],
  ['function [x, info] = ipopt(varargin)\n[x, info] = ipopt_linux(varargin{:});\nend\n', 1],
  ["function ipopt(varargin)\nerror('Build the MEX file first.');\n", 1],
  ['function [x, info] = ipopt(x, f, o)\n% Not Ipopt.\ninfo = o.steps;\n', 0],
])('an ipopt.m with %j gives %i solves', (file, count) => {
  const { solves, problems } = script(`o.ipopt.max_iter = -1;\n${CALLS.mex[1]}\n//- ipopt.m\n${file}`);
  expect([solves.length, problems.filter((problem) => problem.startsWith('error')).length]).toEqual([count, count]);
});
