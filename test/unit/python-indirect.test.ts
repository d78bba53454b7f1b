/** The ways in which Python changes a value without a plain assignment. Each result is right, or marked as unsure. */
import { describe, expect, test } from 'vitest';
import { python, shown } from '../support/project';

const START = "import casadi as ca, copy\nK = 'ipopt.tol'\nopts = {K: 1}\n";
const SOLVE = "ca.nlpsol('s', 'ipopt', nlp, opts)";

function gives(cases) {
  test.each(cases)('%s', (_, code, tol) => {
    const { options, problems } = python(`${START}${code.includes(SOLVE) ? code : `${code}\n${SOLVE}`}\n`);
    expect([shown(options.tol), problems]).toEqual([tol, []]);
  });
}

describe('a dict that is reached by a detour', () =>
  gives([
    ['a saved method', 'put = opts.update\nopts[K] = 2\nput({K: 0.5})', '?2'],
    ['a method that is handed on', 'list(map(opts.update, more))', '?1'],
    ["the type's method", 'dict.update(opts, {K: 0.5})', '?1'],
    ['globals()', "globals()['opts'][K] = 0.5", '?1'],
    ['variables from a dict', "t = 2\nglobals().update(saved)\nopts = {'ipopt.tol': t}", '?2'],
    ['locals() that is only read', "t = 2\nprint('%(t)s' % locals(), locals()['t'])\nopts[K] = t", 2],
    ['exec in a function', 'def f():\n  exec(text)\nf()', '?1'],
    ['a slice', 'all = [opts, {}][:1]\nall[0][K] = 0.5', '?1'],
    ['a sum of lists', 'for d in [opts] + more:\n  d[K] = 0.5', '?1'],
    ['a sorted list', 'for d in sorted([opts], key=len):\n  d.clear()', '?1'],
    ['a sorted list that is only read', 'for d in sorted([opts], key=len):\n  print(d[K])', 1],
    ['a comprehension', 'all = [d for d in [opts]]\nall[0][K] = 0.5', 0.5],
    ['a copy of one of several', 'd = copy.deepcopy([opts, {}][i])\nd[K] = 0.5', 1],
    ['a copy of a list', 'copy.deepcopy([opts])[0][K] = 0.5', 1],
    ['a shuffled list', 'ts = [2, 3]\nrandom.shuffle(ts)\nopts[K] = ts[0]', '?'],
    ['a list of callbacks', 'train(callbacks=[lambda: opts.update({K: 0.5})])', '?0.5|1'],
    ['a table of functions', "steps = {'a': lambda: opts.update({K: 0.5})}\nsteps[name]()", '?0.5|1'],
    ['a chained comparison', '0 < opts.pop(K) < 2', undefined],
  ]));

describe('objects', () => {
  const C = 'class C:\n  t = 2\n';
  gives([
    ['setattr', `${C}c = C()\nfor k, v in {'t': 0.5}.items():\n  setattr(c, k, v)\nopts[K] = c.t`, 0.5],
    ['setattr with unknown names', `${C}c = C()\nsetattr(c, name, value)\nopts[K] = c.t`, '?2'],
    ['__dict__', `${C}c = C()\nc.__dict__.update(saved)\nopts[K] = c.t`, '?2'],
    ['vars', `${C}c = C()\nvars(c)['t'] = 0.5\nopts[K] = c.t`, '?2'],
    ["argparse's namespace", `${C}c = C()\nparser.parse_args(namespace=c)\nopts[K] = c.t`, '?2'],
    ['getattr', `${C}  def f(self):\n    opts[K] = 0.5\ngetattr(C(), 'f')()`, 0.5],
    ['getattr with an unknown name', `${C}  def f(self):\n    opts[K] = 0.5\ngetattr(C(), name)()`, '?0.5|1'],
    ['a setter', `${C}  @p.setter\n  def p(self, v):\n    self.t = v / 2\nc = C()\nc.p = 1\nopts[K] = c.t`, 0.5],
    ['__setitem__', `${C}  def __setitem__(self, k, v):\n    opts[k] = v\nC()[K] = 0.5`, 0.5],
    ['__getitem__', `${C}  def __getitem__(self, k):\n    return opts\nC()[0][K] = 0.5`, 0.5],
    ['__call__', `${C}  def __call__(self):\n    opts[K] = 0.5\nC()()`, 0.5],
    ['__len__', `${C}  def __len__(self):\n    return 0\nopts[K] = 2 if C() else 0.5`, '?0.5|2'],
    ['a class method', `${C}  @classmethod\n  def f(cls):\n    cls.t = 0.5\nC().f()\nopts[K] = C.t`, 0.5],
    ['a shared base', `${C}class A(C): ...\nclass B(C):\n  t = 0.5\nclass D(A, B): ...\nopts[K] = D().t`, 0.5],
    ['a copy', `${C}a = C()\nb = copy.copy(a)\nb.t = 0.5\nopts[K] = a.t + b.t`, 2.5],
    [
      '__post_init__',
      '@dataclass\nclass C:\n  t: float = 2\n  def __post_init__(self):\n    self.t /= 4\nopts[K] = C().t',
      0.5,
    ],
    [
      "a dataclass's fields",
      '@dataclass\nclass A:\n  N = 9\n  m: ClassVar[int] = 9\n  a: int = 1\n@dataclass\nclass B(A):\n  t: float = 2\nopts[K] = B(3, 0.5).t',
      0.5,
    ],
  ]);

  test("a dict of the script's own class may hold any option", () => {
    const { options } = python(`${START}class D(dict): ...\nopts = D(opts)\n${SOLVE}\n`);
    expect(shown(options.linear_solver)).toBe('?mumps');
  });
});

describe('code that runs around other code', () => {
  const MANAGER = 'class M:\n  def __enter__(self):\n    opts[K] = 0.5\n  def __exit__(self, *a):\n    opts[K] = 2\n';
  gives([
    ['inside a with', `${MANAGER}with M():\n  ${SOLVE}`, 0.5],
    ['after a with', `${MANAGER}def f():\n  with M():\n    return\nf()`, 2],
    ['a generator', `def g():\n  opts[K] = 0.5\n  yield\n  opts[K] = 2\nwith g():\n  ${SOLVE}`, '?0.5|1|2'],
    [
      'a decorator',
      "def tight(f):\n  return lambda: {**f(), 'ipopt.tol': 0.5}\n@tight\ndef make():\n  return opts\nopts = make()",
      0.5,
    ],
    ['a decorator from elsewhere', '@timed\ndef make():\n  return {K: 0.5}\nopts = make()', 0.5],
    ['finally after return', 'def f():\n  try:\n    return\n  finally:\n    opts[K] = 0.5\nf()', 0.5],
    ['finally after break', 'while True:\n  try:\n    break\n  finally:\n    opts[K] = 0.5', 0.5],
    [
      'finally around a loop',
      `try:\n  for t in [0.5]:\n    opts[K] = t\n    break\n  ${SOLVE}\nfinally:\n  opts[K] = 2`,
      0.5,
    ],
    ['a try that fails halfway', 'try:\n  opts[K] = 0.5\n  f()\n  opts[K] = 2\nexcept E:\n  pass', '?0.5|1|2'],
    [
      'a raise in a function',
      'def f():\n  if input():\n    opts[K] = 0.5\n    raise E\ntry:\n  f()\nexcept E:\n  pass',
      '?0.5|1',
    ],
    ['suppress', 'with suppress(E):\n  f()\n  opts[K] = 0.5', '?0.5|1'],
    ['an import that may fail', 'try:\n  import hsl\n  opts[K] = 0.5\nexcept ImportError:\n  opts[K] = 2', '?0.5|2'],
    ["the host's import", 'try:\n  import casadi\n  opts[K] = 0.5\nexcept ImportError:\n  opts[K] = 2', 0.5],
  ]);
});

describe('names and numbers', () =>
  gives([
    ['a case that binds', 't = 2\nmatch x:\n  case [t]:\n    pass\nopts[K] = t', '?2'],
    ['a case that compares', 't = 2\nmatch x:\n  case Kind.t | P(t=1):\n    pass\nopts[K] = t', 2],
    [
      'global in an inner function',
      'def a():\n  t = 3\n  def b():\n    global t\n    t = 0.5\n  b()\na()\nopts[K] = t',
      0.5,
    ],
    ['a negative half', 'opts[K] = -round(-1.5)', 2],
    ['is', 'opts[K] = 2 if 1 is True else 0.5', 0.5],
  ]));
