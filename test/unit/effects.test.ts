/** Python code that is hard to follow keeps its effects, and a fix leaves the run of a script as it was. */
import { describe, expect, test } from 'vitest';
import { IPOPT, python, script, shown, SOLVE } from '../support/project';

const START = "import casadi as ca\nd = {'bound_push': 0.5}\n";
const NLPSOL = "\nca.nlpsol('s', 'ipopt', {}, {'ipopt': d})\n";
const PUT = 'def put(k, v):\n    d[k] = v\n';

test.each([
  ['a comprehension', "[d.update({k: 0.125}) for k in ['bound_push']]", 0.125],
  ['the eleventh call', `${PUT}${"put('bound_push', 0.5)\n".repeat(10)}put('bound_push', 0.125)`, 0.125],
  ['a key function', "def key(x):\n    d['bound_push'] = 0.125\n    return x\nsorted([1, 2], key=key)", '?0.125|0.5'],
  ['*= in a short loop', 'for i in range(3):\n    for k in d:\n        d[k] *= 2', 4],
  ['a loop over a list', "all = []\nall.append(d)\nfor one in all:\n    one['bound_push'] = 0.125", 0.125],
  ['__del__', "class A:\n    def __del__(s): d['bound_push'] = 0.125\nA()", '?0.125|0.5'],
  [
    'a metaclass',
    'class M(type):\n    def __call__(c): d.update(bound_push=0.125)\nclass B(metaclass=M): pass\nB()',
    '?0.125|0.5',
  ],
  ['a cached function', "@cache\ndef f(n): d['bound_push'] *= 2\nf(1); f(1); f(2)", 2],
  ['a cached dict', "@lru_cache(8)\ndef f(): return dict(d)\nf()['bound_push'] = 0.125\nd = f()", 0.125],
  ['a view', "v = d.values()\nd['bound_push'] = 0.25\nd['bound_push'] = list(v)[0] / 2", 0.125],
  ['a copy of a view', "v = list(d.values())\nd['bound_push'] = 0.25\nd['bound_push'] = v[0] / 4", 0.125],
  ['in, on a generator', "g = (d.update(bound_push=0.125) for i in [1])\nd['bound_push'] = 0.5\n9 in g", '?0.125|0.5'],
])('bound_push after %s', (_, code, value) => {
  expect(shown(python(START + code + NLPSOL).options.bound_push)).toBe(value);
});

test('a copy of an unknown value that a solve has looked at is no dict', () => {
  const code = "import copy\nd = {'tol': given}\nca.nlpsol('s', 'ipopt', {}, {'ipopt': d})\nd = copy.deepcopy(d)";
  const { options, problems } = python(START + code + NLPSOL);
  expect([shown(options.tol), problems]).toEqual(['?', []]);
});

test('a method is read past a guard that only a subclass can pass', () => {
  const code = `import casadi as ca
class Base:
    def __init__(self): self.flags = {'ready': False}
    def compile(self):
        if not self.flags['ready']: raise ValueError
        ca.nlpsol('s', 'ipopt', self.nlp, {'ipopt.tol': 0.5})`;
  expect(shown(python(code).options.tol)).toBe(0.5);
});

test.each([
  ['eval(input())', 'Assumed on line 3: the text that only a run can give to eval changes no option.'],
  [
    'class C: pass\nc = C()\nc.d = d\ntune(c)',
    'Assumed on line 6: tune leaves alone the options in the object that it gets.',
  ],
])('%j is shown as an assumption', (code, text) => {
  expect(python(START + code + NLPSOL).resolution.notices).toContainEqual({ level: 'information', text });
});

describe('tol from the option file that the script writes by', () => {
  test.each([
    ['with', "with open('ipopt.opt', 'w') as f:\n    f.write('max_iter 5\\n')\n    f.write('tol 0.5\\n')", 0.5],
    ['an f-string', "t = 0.25\nwith open('ipopt.opt', 'w') as f:\n    print(f'tol {t}', file=f)", 0.25],
    ['write_text', "from pathlib import Path\nPath('ipopt.opt').write_text('tol 0.5\\n')", 0.5],
    ['a file that is still open', "f = open('ipopt.opt', 'w')\nf.write('tol 0.5\\n')", undefined],
    ['unknown text', "with open('ipopt.opt', 'w') as f:\n    f.write(input())", undefined],
  ])('%s', (_, code, value) => {
    expect(shown(python(`${START}${code}${NLPSOL}//- ipopt.opt\ntol 0.125\n`).options.tol)).toBe(value);
  });
});

describe('a fix is offered, and not applied, for an entry that', () => {
  const inPython = (code) => python(`import casadi as ca\n${code}${NLPSOL}`);
  const inMatlab = (code) => script(IPOPT + code + SOLVE);

  test.each([
    ['is tested', inPython("d = {'warm_start_init_point': False}\nif d['warm_start_init_point']: pass")],
    ['is read by its name', inPython("d = {'Max_iter': 5}\nn = d['Max_iter']")],
    ['has a twin', inPython('d = dict(max_iter=5, Max_iter=6)')],
    ['stands in an f-string', inPython("d = {}\nf'{d.update(sb=True)}'")],
    ['is a field that is read', inMatlab('mpopt.ipopt.opts.Max_iter = 5;\nn = mpopt.ipopt.opts.Max_iter;')],
    [
      'is read in a dead branch',
      inMatlab('mpopt.ipopt.opts.Max_iter = 5;\nif 0, disp(mpopt.ipopt.opts.Max_iter), end'),
    ],
    ['goes to unseen code', inMatlab('mpopt.ipopt.opts.Max_iter = 5;\nreport(mpopt);')],
  ])('%s', (_, { source, diagnostics, fixAll }) => {
    expect(diagnostics.flatMap(({ fixes }) => fixes)).toHaveLength(1);
    expect(fixAll()).toBe(source.text);
  });

  test('within an f-string takes the other quote', () => {
    const { diagnostics, fixedBy } = inPython("d = {}\nf'{d.update(sb=True)}'");
    expect(fixedBy(diagnostics[0].fixes[0])).toContain(`f'{d.update(sb="yes")}'`);
  });
});

describe.each([
  ['Python', (value) => python(`${START}${NLPSOL}d['bound_push'] = ${value}\n`)],
  [
    'MATLAB',
    (value) => script(`${IPOPT}mpopt.ipopt.opts.bound_push = 0.5;${SOLVE}mpopt.ipopt.opts.bound_push = ${value};\n`),
  ],
])('in %s, an option that is set again after the solve', (_, setAgain) => {
  test('is fine with the value that the solve got', () => {
    expect(setAgain(0.5).problems).toEqual([]);
  });

  test('is late with another', () => {
    expect(setAgain(0.25).messages).toContain('so Ipopt is handed 0.5 instead');
  });
});
