import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../support/generators';
import { python } from '../support/project';
import { scriptsWithSlips } from '../support/slips';
import { runInPython } from './real-python';

const scripts = scriptsWithSlips({
  slips: [
    ['Max_iter', '5'],
    ['warm_start_init_point', 'False'],
    ['Print_user_options', 'True'],
  ],
  setters: [
    "o = {'NAME': VALUE}",
    'o = dict(NAME=VALUE)',
    "o = {}\no['NAME'] = VALUE",
    'o = {}\no.update(NAME=VALUE)',
    "o = dict([('NAME', VALUE)])",
    "o = {}\nprint(o.setdefault('NAME', VALUE))",
    "o = {'NAME': (v := VALUE)}\nprint(v)",
    "o = {}\nfor k, v in [('NAME', VALUE)]:\n    o[k] = v\n    print(k, v)",
    "o = {}\nprint(f'{o.update(NAME=VALUE)}')",
    'o = dict(TOL=0.5, tol=0.25, NAME=VALUE)',
    'def make(**given): return given\no = make(NAME=VALUE)',
    'def make(MEANT=7, **given):\n    print(MEANT)\n    return given\no = make(NAME=VALUE)',
  ],
  uses: [
    ...Array(24).fill('pass'),
    "o['mu_init'] = 0.5",
    'o = dict(o)',
    'o = {**o}',
    "if o.get('NAME'): print('on')",
    "print(o.get('MEANT'))",
    "print('MEANT' in o)",
    "print(o.pop('NAME', 0))",
    'print(o)',
    'print(len(o))',
    'print(sorted(o))',
    'print(f"{o}", "%s" % o)',
    "print('{}'.format(o))",
    "print('%(NAME)s' % o)",
    "print('{NAME}'.format(**o))",
    'print(all(o.values()))',
    'for k in o: print(k)',
    'print([*o])',
    "print(o == {'NAME': VALUE})",
    "print(relay(o)['NAME'])",
    "print(relay([o])[0].get('NAME'))",
    "print(o[relay('NAME')])",
    "c = o.copy()\nprint(c.get('NAME'))",
    "print((o | {}).get('NAME'))",
    "def show(d): print(d.get('NAME'))\nshow(o)",
    'def show(NAME=None, **rest): print(NAME)\nshow(**o)',
    "print(list(map(lambda d: d.get('NAME'), [o])))",
    "print(eval('o'))",
    "print(globals()['o'])",
    'import types\nprint(types.SimpleNamespace(**o).NAME)',
    'import json\nprint(json.dumps(o))',
    "match o:\n    case {'NAME': w}: print(w)",
    "try: del o['NAME']\nexcept KeyError: print('gone')",
  ],
  solve: "ca.nlpsol('s', 'ipopt', {}, {'ipopt': o})",
}).map((text) => `import casadi as ca\nfrom elsewhere import relay\n${text}`);

test('a script runs the same after --fix, the options aside', { timeout: 3_600_000 }, () => {
  const pairs = fc
    .sample(scripts, seeded(1500))
    .map((before) => ({ before, after: python(before).fixAll() }))
    .filter(({ before, after }) => before !== after);
  const runs = (side) => runInPython(pairs.map((pair) => pair[side])).map(({ output, error }) => output + error);
  const [before, after] = [runs('before'), runs('after')];
  const changed = pairs.filter((_, i) => before[i] !== after[i]).map((pair) => pair.after);
  expect([...new Set(changed)].toSorted((a, b) => a.length - b.length).slice(0, 8)).toEqual([]);
  // To fix nothing would be safe too.
  expect(pairs.length).toBeGreaterThan(150);
});
