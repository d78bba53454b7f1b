import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MARKDOWN } from '../../server/src/features/markup';
import { LANGUAGES } from '../../server/src/model/languages';
import { LIMITS } from '../../server/src/text/limits';
import { seeded } from '../support/generators';
import { code } from '../support/project';

const HEADS = {
  cpp: '#include "IpIpoptApplication.hpp"\n',
  jl: 'using JuMP, Ipopt\nmodel = Model(Ipopt.Optimizer)\n',
  run: 'option solver ipopt;\n',
  py: '# For Ipopt\n',
  m: '% For Ipopt\n',
  r: 'library(ipoptr)\n',
  f90: '',
  java: 'import org.coinor.Ipopt;\n',
};
const SET = 'app->Options()->Set';
const CPPAD = '#include <cppad/ipopt/solve.hpp>\n';
const IFOPT = 'ifopt::IpoptSolver solver;\n';
const OPENMDAO = "import openmdao.api as om\np.driver = om.pyOptSparseDriver(optimizer='IPOPT')\n";

const open = (ending, text, settings) => code(HEADS[ending] + text, settings, `main.${ending}`);

function hovered(ending, text) {
  const { document, cursor, source } = open(ending, text);
  const hover = document.hover(cursor, MARKDOWN, []);
  return hover && source.text.slice(hover.span.start, hover.span.end);
}

describe('hover', () => {
  test.each([
    ['cpp', `${SET}NumericValue("t$0ol", 1e-7);`],
    ['cpp', 'AddIpoptNumOption(problem,\n  "t$0ol", limit);'],
    ['cpp', `${CPPAD}options += "Numeric t$0ol 1e-6\\n";`],
    ['cpp', `${IFOPT}solver.SetOption("t$0ol", 1e-3);`],
    ['cpp', 'Dict opts = {{"ipopt.t$0ol", 1e-3}};'],
    ['cpp', 'prog.SetSolverOption(IpoptSolver::id(), "t$0ol", 1e-3);'],
    ['jl', 'set_attribute(model, "t$0ol", 1e-6)'],
    ['jl', 'set_optimizer_attributes(model, "sb" => "yes", "t$0ol" => 1e-6)'],
    ['jl', 'optimizer_with_attributes(Ipopt.Optimizer, "t$0ol" => 1e-6)'],
    ['jl', 'MOI.set(model, MOI.RawOptimizerAttribute("t$0ol"), 1e-6)'],
    ['jl', 'IpoptSolver(t$0ol=1e-6)'],
    ['jl', 'solve(problem, Ipopt.Optimizer(); t$0ol=1e-6)'],
    ['jl', 'options = Dict(:t$0ol => 1e-6)'],
    ['jl', 'addOption(problem, "t$0ol", 1e-6)'],
    ['run', 'option ipopt_options "max_iter=5 t$0ol 1e-6";'],
    ['py', `${OPENMDAO}p.driver.opt_settings['t$0ol'] = 1e-6`],
    ['py', "options.SetOption(IpoptSolver.id(), 't$0ol', 1e-6)"],
    ['py', "mpc.settings.nlpsol_opts['ipopt.t$0ol'] = 1e-6"],
    ['py', "plan({'mu_strategy': 'adaptive', 't$0ol': 1e-6})"],
    ['m', "plan(struct('mu_strategy', 'adaptive', 't$0ol', 1e-6));"],
    ['r', 'opts <- list("t$0ol" = 1e-6, "mu_strategy" = "adaptive")'],
    ['f90', "ierr = IPADDNUMOPTION(iproblem, 't$0ol', 1.d-6)"],
    ['java', 'problem.setNumericOption("t$0ol", 1e-6);'],
  ])('a common name in its context: %s %j', (ending, text) => expect(hovered(ending, text)).toBe('tol'));

  test.each([
    ['cpp', 'settings["mu_str$0ategy"] = chosen;'],
    ['jl', 'Dict(:mu_str$0ategy => chosen)'],
    ['py', 'plan(mu_str$0ategy=chosen)'],
    ['m', 'settings.mu_str$0ategy = chosen;'],
  ])("Ipopt's own name as any key: %s %j", (ending, text) => expect(hovered(ending, text)).toBe('mu_strategy'));

  test.each([
    ['cpp', 'double t$0ol = 1e-6;'],
    ['cpp', `// ${SET}NumericValue("t$0ol", 1e-7);`],
    ['cpp', `#if 0\n${SET}NumericValue("t$0ol", 1e-7);\n#endif`],
    ['jl', 'isapprox(a, b; t$0ol=1e-6)'],
    ['jl', '#= #= =#\nset_attribute(model, "t$0ol", 1e-6) =#'],
    ['jl', 'mip = Model(HiGHS.Optimizer)\nset_attribute(mip, "t$0ol", 1e-6)'],
    ['py', 'scipy.optimize.minimize(f, x, t$0ol=1e-6)'],
    ['run', 'option knitro_options "t$0ol=1";'],
  ])('nothing: %s %j', (ending, text) => expect(hovered(ending, text)).toBeUndefined());

  test('a value is explained', () => {
    const { document, cursor } = open('cpp', `${SET}StringValue("mu_strategy", "adap$0tive");`);
    expect(document.hover(cursor, MARKDOWN, []).text).toContain('`adaptive`');
  });
});

describe('completion', () => {
  function offered(ending, text) {
    const { document, cursor } = open(ending, text);
    const found = document.complete(cursor, []);
    return found?.choices?.map(({ value }) => value) ?? found?.options.map(({ name }) => name);
  }
  const SAMPLE = ['tol', 'max_iter', 'mu_strategy', 'sb'];

  test.each([
    ['cpp', `${SET}NumericValue("$0")`, ['tol']],
    ['cpp', `${SET}IntegerValue("ma$0`, ['max_iter']],
    ['cpp', `${SET}StringValue("$0", "yes");`, ['mu_strategy', 'sb']],
    ['cpp', `${SET}BoolValue("$0", true);`, ['sb']],
    ['cpp', `${CPPAD}options += "Integer $0";`, ['max_iter']],
    ['jl', 'set_attribute(model, "$0")', SAMPLE],
    ['jl', 'optimizer_with_attributes(Ipopt.Optimizer, "sb" => "yes", "$0")', SAMPLE],
    ['run', 'option ipopt_options "tol=1 $0";', SAMPLE],
    ['py', "solver = SolverFactory('ipopt')\nsolver.options['$0']", SAMPLE],
    ['py', `${OPENMDAO}p.driver.opt_settings['$0']`, SAMPLE],
  ])('names: %s %j', (ending, text, expected) => {
    const names = offered(ending, text);
    expect(SAMPLE.filter((name) => names.includes(name))).toEqual(expected);
  });

  test.each([
    ['cpp', `${SET}StringValue("mu_strategy", "$0");`],
    ['jl', 'set_attributes(model, "mu_strategy" => "a$0")'],
    ['run', 'option ipopt_options "mu_strategy=$0";'],
    ['py', `${OPENMDAO}p.driver.opt_settings['mu_strategy'] = '$0'`],
  ])('values: %s %j', (ending, text) => expect(offered(ending, text)).toEqual(['monotone', 'adaptive']));

  test.each([
    ['cpp', 'app->$0'],
    ['cpp', 'printf("$0");'],
    ['cpp', 'window->SetOption("$0");'],
    ['jl', 'mip = Model(HiGHS.Optimizer)\nset_attribute(mip, "$0")'],
    ['jl', 'set_attribute(model, "tol", $0)'],
  ])('nothing: %s %j', (ending, text) => expect(offered(ending, text)).toBeUndefined());
});

describe('diagnostics', () => {
  test.each([
    ['cpp', `${SET}StringValue("mu_stratgy", "adaptive");`, 'warning unknown-option', '"mu_strategy"'],
    ['cpp', `${SET}NumericValue("Tol", 1e-3);`, 'warning name-case', '"tol"'],
    ['cpp', `${SET}StringValue("sb", "true");`, 'warning yes-no', '"yes"'],
    ['cpp', `${SET}NumericValue("resto.tol", 0);`, 'warning out-of-range', undefined],
    ['cpp', `${IFOPT}solver.SetOption("max_cpu_time", 20);`, 'warning program-type', '20.0)'],
    ['cpp', `${CPPAD}options += "Integer max_iter 1e3\\n";`, 'warning integer-notation', 'max_iter 1000\\n'],
    ['cpp', '// casadi\nopts["ipopt.max_itr"] = 5;', 'warning unknown-option', '"ipopt.max_iter"'],
    ['jl', 'set_attributes(model, "max_wall_time" => 60)', 'error program-type', '=> 60.0)'],
    ['jl', 'set_attribute(model, "max_iter", 1e4)', 'error program-type', ', 10000)'],
    ['jl', 'set_attribute(model, "sb", true)', 'error yes-no', '"yes"'],
    ['jl', 'if quick\n  set_attribute(model, "print_levl", 0)\nend', 'warning unknown-option', '"print_level"'],
    ['jl', 'quick && set_attribute(model, "tol", 0.0)', 'warning out-of-range', undefined],
    ['jl', 'm = Model(() -> Ipopt.Optimizer())\nset_attribute(m, "tl", 1.0)', 'error unknown-option', undefined],
    ['run', 'options ipopt_options "tol=0";', 'error out-of-range', undefined],
    ['run', 'option ipopt_options "max_iter=1e3";', 'error integer-notation', 'max_iter=1000"'],
    ['py', `${OPENMDAO}p.driver.opt_settings['mu_stratgy'] = 'monotone'`, 'warning unknown-option', "'mu_strategy'"],
    ['py', "plan({'mu_init': 1, 'mu_strategy': 'adaptve', 'verbose': 1})", 'warning invalid-value', "'adaptive'"],
  ])('%s %j', (ending, text, expected, fixed) => {
    const { diagnostics, fixedBy } = open(ending, text);
    expect(diagnostics.map(({ severity, code }) => `${severity} ${code}`)).toEqual([expected]);
    if (fixed) expect(fixedBy(diagnostics[0].fixes[0])).toContain(fixed);
  });

  test('a real is spelt as the language needs it', () => {
    const [{ message, fixes }] = open('jl', 'set_attribute(model, "max_wall_time", 60)').diagnostics;
    expect([message, fixes[0].title]).toEqual([expect.stringMatching(/Write 60\.0\.$/), 'Change to 60.0']);
  });

  test('the version counts', () => {
    const text = 'set_attribute(model, "max_wall_time", 60.0)';
    expect(open('jl', text).problems).toEqual([]);
    expect(open('jl', text, { version: '3.12' }).problems).toEqual(['error other-version: max_wall_time']);
  });

  test.each([
    ['cpp', `${SET}IntegerValue("print_level", true);`],
    ['jl', 'm = Model(() -> AmplNLWriter.Optimizer(Ipopt_jll.amplexe))\nset_attribute(m, "max_cpu_time", 60)'],
    ['cpp', 'window->SetStringValue("title", "Results");'],
    ['cpp', `app->RegOptions()->AddBoolOption("draw_path", "", false);\n${SET}StringValue("draw_path", "yes");`],
    ['cpp', `${SET}StringValue("bonmin.algorithm", "B-BB");`],
    ['cpp', `/* ${SET}NumericValue("tol", 0); */ puts("${SET}NumericValue(\\"tol\\", 0)");`],
    ['cpp', `${SET}NumericValue("tol", 0 + margin);`],
    ['cpp', `${SET}NumericValue("tol", 0); // ipopt-rule: out-of-range=off`],
    ['cpp', 'ifopt::SnoptSolver solver;\nsolver.SetOption("Major iterations limit", 5);'],
    ['cpp', '// casadi\nfiles["ipopt.out"] = 1;'],
    ['jl', 'model = Model(HiGHS.Optimizer)\nset_attribute(model, "presolve", "on")'],
    ['jl', 'set_optimizer(model, Gurobi.Optimizer)\nset_attribute(model, "TimeLimit", 5)'],
    ['jl', 'if exact\n  model = Model(SCIP.Optimizer)\nend\nset_attribute(model, "limits_gap", 0.1)'],
    ['jl', 'function tune(model)\n  set_attribute(model, "time_limit", 5)\nend'],
    ['jl', 'optimizer_with_attributes(Juniper.Optimizer, "nl_solver" => Ipopt.Optimizer, "log_levels" => [])'],
    ['jl', 'Model(optimizer_with_attributes(Ipopt.Optimizer, "sb" => "yes"), add_bridges=false)'],
    ['cpp', 'if (ipopt) {\n  opts["sb"] = "yes";\n} else {\n  opts["print_level"] = "none";\n}'],
    ['py', "import pyoptsparse\nopt = pyoptsparse.IPOPT()\nopt.setOption(name='tol', value=1e-6)"],
    ['jl', 'set_attribute(model, "mu_strategy", "$strategy")'],
    ['jl', '"""\nset_attribute(model, "tol", 0.0)\n"""'],
    ['jl', '#= ipopt-rule: program-type=off =#\nset_attribute(model, "tol", 1)'],
    ['run', 'option ipopt_options "outlev=0 maxit 5 halt_on_ampl_error=yes tol=1";'],
    ['run', 'option ipopt_options ("max_iter=" & limit & " tol=1e-6");'],
    ['py', `${OPENMDAO}if name == 'SNOPT':\n    p.driver.opt_settings['iSumm'] = 6`],
    ['py', "types = {'mu_strategy': 'str', 'mu_init': 'float', 'bound_push': 'float'}"],
  ])('no alarm: %s %j', (ending, text) => expect(open(ending, text).problems).toEqual([]));

  test('what the evaluator judges is told once', () => {
    const text = "import casadi as ca\nca.nlpsol('s', 'ipopt', nlp, {'ipopt.mu_strategy': 'fast'})\n";
    expect(open('py', text).problems).toEqual(["error invalid-value: 'fast'"]);
  });

  test('settings past the limit are not checked, but still explained', () => {
    const text =
      'set_attribute(model, "tol", 1.0)\n'.repeat(LIMITS.optionGroups) + 'set_attribute(model, "t$0ol", 0.0)';
    expect([open('jl', text).problems, hovered('jl', text)]).toEqual([['information limit-reached: '], 'tol']);
  });

  test('a file past the limit says so', () => {
    const { problems } = open('cpp', `${SET}NumericValue("tol", 0);${' '.repeat(LIMITS.scannedBytes)}`);
    expect(problems).toEqual(['information limit-reached: ']);
  });
});

test('no text makes a request throw, or puts a diagnostic outside the file', () => {
  const pieces =
    String.raw`( ) [ ] { } " ' """ , ; = => : . -> # // /* */ #= =# \ tol "tol" "sb" 0 1e3 "ipopt.tol" model
    set_attribute( ${SET}NumericValue( "Integer option ipopt_options if else end mu_init`.split(/\s+/);
  const texts = fc.array(fc.constantFrom(...pieces, ' ', '\n', '\r\n'), { maxLength: 40, size: 'max' });
  const endings = fc.constantFrom(...Object.values(LANGUAGES).map(({ endings }) => endings[0]));
  const property = fc.property(endings, texts, fc.nat(), (ending, parts, at) => {
    const { document, source, diagnostics } = open(ending, parts.join(''));
    document.hover(at % (source.text.length + 1), MARKDOWN, []);
    document.complete(at % (source.text.length + 1), []);
    return diagnostics.every(({ at }) => at.start <= at.end && at.end <= source.text.length);
  });
  fc.assert(property, seeded(500));
});

test('a field that the evaluator takes for a result is no mention', () => {
  expect(open('m', 'results.ipopt.tol = -1;').problems).toEqual([]);
  expect(open('m', 'options.ipopt.tol = -1;').problems).toEqual(['warning out-of-range: -1']);
});
