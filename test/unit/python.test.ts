import { describe, expect, test } from 'vitest';
import { completeInScript } from '../../server/src/features/scripts/completion';
import { python, shown } from '../support/project';

const PYOMO = "import pyomo.environ as pyo\nsolver = pyo.SolverFactory('ipopt')\n";
const CASADI = 'import casadi as ca\n';
const NLPSOL = "\nca.nlpsol('s', 'ipopt', nlp, opts)\n";

const valuesOf = ({ options }) => Object.fromEntries(Object.entries(options).map(([name, one]) => [name, shown(one)]));

describe('what is followed', () => {
  test.each([
    ['1.e-6', 1e-6],
    ['10 ** -3 * 2', 0.002],
    ['1_000 // 400', 2],
    ["float('1e-4')", 1e-4],
    ['max(1e-3, 1e-5)', 1e-3],
    ["{'a': 0.5}.get('b', 0.25)", 0.25],
    ['(0.5, 0.25)[-1]', 0.25],
    ['None or 0.5', 0.5],
    ['(lambda x: x / 4)(1)', 0.25],
    ['0.5 if input() else 0.25', '?0.25|0.5'],
    ['settings.TOL', '?'],
  ])('the value %s', (expression, value) => {
    expect(shown(python(`${CASADI}opts = {'ipopt.tol': ${expression}}${NLPSOL}`).options.tol)).toBe(value);
  });

  test.each([
    ['dict()', 'opts = dict(ipopt=dict(tol=0.5))', 0.5],
    ['update', "opts = {'ipopt.tol': 1}\nopts.update({'ipopt.tol': 0.5})", 0.5],
    ['| and |=', "opts = {'ipopt.tol': 1} | {}\nopts |= {'ipopt.tol': 0.5}", 0.5],
    ['setdefault', "opts = {'ipopt.tol': 0.5}\nopts.setdefault('ipopt.tol', 1)", 0.5],
    ['pop', "opts = {'ipopt.tol': 0.5}\nopts.pop('ipopt.tol')", undefined],
    ['an alias', "opts = {}\nother = opts\nother['ipopt.tol'] = 0.5", 0.5],
    ['a copy', "opts = {'ipopt.tol': 0.5}\nother = opts.copy()\nother['ipopt.tol'] = 1", 0.5],
    ['a shallow copy', "opts = {'ipopt': {}}\nother = dict(opts)\nother['ipopt']['tol'] = 0.5", 0.5],
    ['a deep copy', "import copy\nopts = {'ipopt': {'tol': 0.5}}\ncopy.deepcopy(opts)['ipopt']['tol'] = 1", 0.5],
    ['a comprehension', "opts = {f'ipopt.{k}': v for k, v in {'tol': 0.5}.items()}", 0.5],
    ['a loop over pairs', "opts = {}\nfor k, v in [('tol', 0.5)]:\n  opts['ipopt.' + k] = v", 0.5],
    ['zip', "opts = {'ipopt': dict(zip(['tol'], [0.5]))}", 0.5],
    ['keywords', "def make(**more):\n  return {'ipopt': {'tol': 1, **more}}\nopts = make(tol=0.5)", 0.5],
    ['a global', "def tighten():\n  global opts\n  opts = {'ipopt.tol': 0.5}\nopts = {}\ntighten()", 0.5],
    ['a dataclass', "@dataclass\nclass C:\n  a: int\n  tol: float = 1\nopts = {'ipopt.tol': C(1, 0.5).tol}", 0.5],
    [
      'a base class',
      "class A:\n  def __init__(self, t):\n    self.o = {'ipopt.tol': t}\nclass B(A):\n  def __init__(self):\n    super().__init__(0.5)\nopts = B().o",
      0.5,
    ],
    ['both sides of an if', "if input():\n  opts = {}\nelse:\n  opts = {'expand': 1}\nopts['ipopt.tol'] = 0.5", 0.5],
    ['a side that raises', "opts = {'ipopt.tol': 0.5}\nif input():\n  opts = {}\n  raise ValueError", 0.5],
    ['one side of an if', "opts = {}\nif input():\n  opts['ipopt.tol'] = 0.5", '?0.5'],
    [
      'an early return',
      "def make():\n  o = {'ipopt.tol': 1}\n  if input():\n    return o\n  o['ipopt.tol'] = 0.5\n  return o\nopts = make()",
      '?0.5|1',
    ],
    ['a break', "for t in (1, 0.5):\n  opts = {'ipopt.tol': t}\n  if input():\n    break", '?0.5|1'],
    ['a try', "opts = {'ipopt.tol': 1}\ntry:\n  f()\n  opts['ipopt.tol'] = 0.5\nexcept E:\n  pass", '?0.5|1'],
    [
      'a list that grows',
      "ts = []\nts.append(0.5)\nopts = {'ipopt.tol': 1}\nfor t in ts:\n  opts['ipopt.tol'] = t",
      0.5,
    ],
    ['a dict from elsewhere', "opts = load()\nopts['ipopt.tol'] = 0.5", 0.5],
    ['an update from elsewhere', "opts = {'ipopt.tol': 0.5}\nopts.update(load())", '?0.5'],
    ['a call that may change it', "opts = {'ipopt': {'tol': 0.5}}\ntune(opts)", '?0.5'],
    ['a call that cannot', "opts = {'ipopt.tol': 0.5}\nprint(opts)", 0.5],
    ['a callback', "opts = {'ipopt.tol': 1}\ndef f():\n  opts['ipopt.tol'] = 0.5\nThread(target=f).start()", '?0.5|1'],
    ['a callback that only reads', "opts = {'ipopt.tol': 0.5}\nshow(lambda: opts['ipopt.tol'])", 0.5],
    ['exec', "t = 0.5\nexec(open('local.py').read())\nopts = {'ipopt.tol': t}", '?0.5'],
    ['a module of settings', "opts = {'ipopt.tol': 0.5}\nfrom local import *", '?0.5'],
    ['a library with a star', "t = 0.5\nfrom numpy import *\nopts = {'ipopt.tol': t}", 0.5],
    ['unpacking with a star', "opts = {'ipopt.tol': 0.5}\na, *b = opts, 1\na['ipopt.tol'] = 1", '?0.5'],
    ['a dotted None', "opts = {'ipopt': {'tol': 0.5}, 'ipopt.tol': None}", 0.5],
  ])('%s', (_, code, value) => {
    const result = python(CASADI + code + NLPSOL);
    expect([shown(result.options.tol), result.problems]).toEqual([value, []]);
  });

  test('a solve in a function that is only handed on', () => {
    const code = `${PYOMO}def work(m):\n  solver.solve(m, options={'tol': 0.5})\npool.map(work, models)\n`;
    expect(python(code).solves.map(({ options }) => shown(options.tol))).toEqual([0.5]);
  });

  test('a loop over known values gives one result for each', () => {
    const { solves } = python(`${PYOMO}for tol in [0.5, 0.25]:\n  solver.solve(m, options={'tol': tol})\n`);
    expect(solves.map(valuesOf)).toEqual([{ tol: 0.5 }, { tol: 0.25 }]);
  });

  test('a loop of unknown length shows what its passes change as unknown', () => {
    const code = "k = 0\nwhile input():\n  solver.solve(m)\n  if k == 3:\n    solver.options['tol'] = 0.5\n  k += 1\n";
    expect(valuesOf(python(PYOMO + code))).toEqual({ tol: '?0.5' });
  });

  test('the methods of a class that nothing uses may be called in any order', () => {
    const { options, problems } = python(`import pyomo.environ as pyo
class Study:
    def __init__(self, iterations=50, limit=None):
        self.solver = pyo.SolverFactory('ipopt', options={'max_iter': iterations, 'mu_init': 0.5})
        if limit is not None:
            self.solver.options['max_cpu_time'] = limit
    def run(self):
        self.solver.solve(self.model)
    def tighten(self):
        self.solver.options['tol'] = 0.25
`);
    expect(valuesOf({ options })).toEqual({ max_iter: '?50', mu_init: 0.5, max_cpu_time: '?', tol: '?0.25' });
    expect([options.max_iter.reason, problems]).toEqual([expect.stringContaining('through iterations'), []]);
  });

  test('in a script that solves, a function that nothing calls is checked, and is no solve', () => {
    const { solves, problems } = python(
      `${PYOMO}def old():\n  solver.solve(m, options={'tol': -1})\nif __name__ == '__main__':\n  solver.solve(m)\n`,
    );
    expect([solves.map(({ line }) => line), problems]).toEqual([[6], ['warning out-of-range: -1']]);
  });

  test('code that is not valid Python gets no diagnostic, and the result says so', () => {
    const { problems, resolution } = python(`${PYOMO}solver.solve(m)\nx = = 1\n`);
    expect([problems, resolution.notices[0].text]).toEqual([[], expect.stringContaining('line 4')]);
  });
});

describe('the hosts', () => {
  const FILE = '\n//- ipopt.opt\nmax_iter 77\nlinear_solver ma57\n';
  const IN_FILE = { max_iter: 77, linear_solver: 'ma57' };
  test.each([
    ['attributes of options', `${PYOMO}solver.options.tol = 0.5\nsolver.solve(m)`, { tol: 0.5 }],
    [
      'a dict in place of options',
      `${PYOMO}solver.options.tol = 1\nsolver.options = {'maxit': 5}\nsolver.solve(m)`,
      { max_iter: 5 },
    ],
    ['a name with a space', `${PYOMO}solver.solve(m, options={'tol ': 0.5, 'wantsol': 1})`, { tol: 0.5 }],
    [
      'OF_ beats the solve',
      `${PYOMO}solver.options['OF_tol'] = 0.5\nsolver.solve(m, options={'tol': 1})`,
      { tol: 0.5 },
    ],
    [
      'the environment is weakest',
      `import os\nos.environ['ipopt_options'] = 'tol=1 max_iter=5'\n${PYOMO}solver.solve(m, options={'tol': 0.5})`,
      { tol: 0.5, max_iter: 5 },
    ],
    [
      'with',
      "from pyomo.opt import SolverFactory as F\nwith F('ipopt', options={'tol': 0.5}) as s:\n  s.solve(m)",
      { tol: 0.5 },
    ],
    ['a solver that is left for others', `${PYOMO}solver.options['tol'] = 0.5`, { tol: 0.5 }],
    [
      'the class Ipopt',
      `from pyomo.contrib.solver.solvers.ipopt import Ipopt
s = Ipopt()
s.config.solver_options['max_cpu_time'] = 9
s.solve(m, solver_options={'tol': 1})
s.solve(m, time_limit=30)`,
      { max_cpu_time: 30 },
    ],
    [
      'ipopt_v2 reads the file',
      `from pyomo.environ import *\nSolverFactory('ipopt_v2').solve(m, options={'tol': 0.5})${FILE}`,
      { tol: 0.5, ...IN_FILE },
    ],
    [
      'appsi never does',
      `from pyomo.environ import *\ns = SolverFactory('appsi_ipopt')\ns.ipopt_options['tol'] = 0.5\ns.solve(m)${FILE}`,
      { tol: 0.5 },
    ],
    [
      'IDAES',
      `from idaes.core.solvers import get_solver\nget_solver('ipopt', {'tol': 0.5}).solve(m)${FILE}`,
      { tol: 0.5, nlp_scaling_method: 'gradient-based', ...IN_FILE },
    ],
    [
      'a file that the script writes',
      `${PYOMO}open('ipopt.opt', 'w').write(text)\nsolver.solve(m, options={'tol': 0.5})${FILE}`,
      { tol: '?0.5' },
    ],
    [
      'a change of folder',
      `${PYOMO}import os\nos.chdir('runs')\nsolver.solve(m)${FILE}//- runs/ipopt.opt\ntol 0.5\n`,
      { tol: 0.5 },
    ],
    ['None for the linear solver', `${CASADI}opts = {'ipopt': {'linear_solver': None}}${NLPSOL}${FILE}`, IN_FILE],
    [
      "CasADi's linear solver from the environment",
      `${CASADI}import os\nos.environ['IPOPT_DEFAULT_LINEAR_SOLVER'] = 'ma27'\nopts = {'ipopt': {'resto': {'tol': True}}}${NLPSOL}`,
      { linear_solver: 'ma27', 'resto.tol': 1 },
    ],
    [
      'an Opti that is handed in',
      `${CASADI}def set_up(opti):\n  opti.solver('ipopt', {}, {'max_iter': 1e20})`,
      { linear_solver: 'mumps', max_iter: 0 },
    ],
    [
      "a class that derives from cyipopt's",
      "import cyipopt\nclass P(cyipopt.Problem):\n  def objective(self, x): ...\np = P(n=1, m=0)\np.add_option(b'resto.tol', 0.5)\np.solve(x0)",
      { hessian_approximation: 'limited-memory', 'resto.tol': 0.5 },
    ],
    [
      'minimize_ipopt with a Hessian',
      'import cyipopt\ndef h(x): ...\ncyipopt.minimize_ipopt(f, x0, hess=h, tol=1)',
      { tol: 1, print_level: 0, mu_strategy: 'adaptive' },
    ],
  ])('%s', (_, code, values) => {
    const result = python(code);
    expect(valuesOf(result)).toEqual(values);
    expect(result.problems.filter((problem) => problem.startsWith('error'))).toEqual([]);
  });
});

describe('completion', () => {
  const PROBLEM = 'import cyipopt\nnlp = cyipopt.Problem(1, 0, p)\n';
  function accept(code, label) {
    const { context, source, cursor } = python(code);
    const found = completeInScript(context, source, cursor, []);
    if (!found) return undefined;
    const { replaces, options, choices, separator = '', quote = '' } = found;
    expect(options?.map(({ name }) => name) ?? choices.map(({ value }) => value)).toContain(label);
    const text = `${source.text.slice(0, replaces.start)}${quote}${label}${quote}${separator}$0${source.text.slice(replaces.end)}`;
    return text.split('\n').find((line) => line.includes('$0'));
  }

  test.each([
    [`${PYOMO}solver.options['$0\nsolver.solve(m)`, "solver.options['max_iter'] = $0"],
    [`${PYOMO}solver.solve(m)\nsolver.options["ma$0"]`, 'solver.options["max_iter"] = $0'],
    [`${PYOMO}solver.options['OF_$0'] = 5`, "solver.options['OF_max_iter$0'] = 5"],
    [`${PYOMO}solver.options.$0`, 'solver.options.max_iter = $0'],
    [`${PYOMO}solver.solve(m, options={'tol': 1, '$0`, "solver.solve(m, options={'tol': 1, 'max_iter': $0"],
    [`${PYOMO}solver.solve(m, options={'$0'}, tee=True)`, "solver.solve(m, options={'max_iter': $0}, tee=True)"],
    [`${PYOMO}if False:\n  solver.options['$0']`, "  solver.options['max_iter'] = $0"],
    [`${PYOMO}o = {\n  '$0\n  'tol': 1,\n}\nsolver.options.update(o)`, "  'max_iter': $0"],
    [`${PYOMO}o = dict(tol=1, m$0)\nfor k in o:\n  solver.options[k] = o[k]`, 'o = dict(tol=1, max_iter=$0)'],
    ["opts = {'ipopt.$0", "opts = {'ipopt.max_iter': $0"],
    ["opts = {'ipopt': {'$0", "opts = {'ipopt': {'max_iter': $0"],
    ["self.settings['ipopt']['$0", "self.settings['ipopt']['max_iter'] = $0"],
    [`${CASADI}ca.Opti().solver('ipopt', {}, {'$0)`, "ca.Opti().solver('ipopt', {}, {'max_iter': $0)"],
    [`${PROBLEM}nlp.add_option('$0\nnlp.solve(x)`, "nlp.add_option('max_iter', $0"],
    [`${PROBLEM}nlp.add_option(b'$0')`, "nlp.add_option(b'max_iter', $0)"],
  ])('of a name in %j', (code, line) => expect(accept(code, 'max_iter')).toBe(line));

  test.each([
    [`${PYOMO}solver.options['mu_strategy'] = $0`, 'adaptive', "solver.options['mu_strategy'] = 'adaptive'$0"],
    [`${PYOMO}solver.options['mu_strategy'] = "a$0"`, 'adaptive', `solver.options['mu_strategy'] = "adaptive$0"`],
    ["o = {'ipopt': {'mu_strategy': '$0", 'adaptive', "o = {'ipopt': {'mu_strategy': 'adaptive$0"],
    [`${PROBLEM}nlp.add_option('dual_inf_tol', $0)`, '1.0', "nlp.add_option('dual_inf_tol', 1.0$0)"],
  ])('of a value in %j', (code, label, line) => expect(accept(code, label)).toBe(line));

  test.each([
    `${PYOMO}admm = {'$0`,
    `${PYOMO}pyo.SolverFactory('glpk').options['$0`,
    `${PYOMO}# solver.options['$0`,
    `${PYOMO}parser.add_option('$0`,
    `${CASADI}opts = {'$0'}${NLPSOL}`,
    "open('ipopt.$0",
  ])('offers nothing in %j', (code) => expect(accept(code, '')).toBeUndefined());
});

test.each([
  ["shutil.copy('cfg/tight.opt', 'ipopt.opt')", '?0.5'],
  ["subprocess.run(['cp', 'cfg/ipopt.opt', '.'])", '?0.5'],
  ["command = ['rm', 'ipopt.opt']\nsubprocess.check_call(command)", '?0.5'],
  ["target = os.path.join(os.getcwd(), 'ipopt.opt')\nopen(target, 'w').write(text)", '?0.5'],
  ["here = Path.cwd()\ntarget = here / 'ipopt.opt'\ntarget.write_text(text)", '?0.5'],
  ["target = f'{os.getcwd()}/ipopt.opt'\nshutil.copy('cfg/tight.opt', target)", '?0.5'],
  ["target = os.path.join(os.getcwd(), 'ipopt.opt')\nprint(open(target).read(), text.replace(a, b))", 0.25],
  ["print('See ipopt.opt')\nos.remove('old.csv')\nsubprocess.run(['git', 'status'])", 0.25],
  ["open(input(), 'w').write(text)  # beside 'ipopt.opt'", 0.25],
  ["open(input(), 'w').write(text)\nsolver.options['option_file_name'] = 'ipopt.opt'", 0.25],
])('tol from the option file after %j', (code, expected) => {
  const start = `${PYOMO}import os, shutil, subprocess\nfrom pathlib import Path\n`;
  const { options } = python(`${start}${code}\nsolver.solve(m, options={'tol': 0.5})\n//- ipopt.opt\ntol 0.25\n`);
  expect(shown(options.tol)).toBe(expected);
});
