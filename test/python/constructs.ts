/** The parts that programs are made of. */

/** In a template, `#` becomes a number of its own. A capital word stands for a part, and BODY for a block. */
const lines = (text) => text.trim().split(/\n\s*\n/);

const VALUES = `0.125|0.25|3.0|t_0|t_0 / 2|d_0.get('mu_init', 4.0) * 2|(0.3, 0.6)[coin()]|len(d_0) + 0.5|max(t_0, 0.4)`;
const KEYS = `'bound_push'|'bound_push'|'mu_init'|'bound_' + 'frac'|('bound_push', 'mu_init')[coin()]`;
const TESTS = `True|False|coin()|coin()|t_0 < 0.5|KEY in d_0|d_0.get('bound_push') == 0.5|not d_0`;

/** Expressions whose value is `d_0`, or a copy of it. */
const DICTS = `d_0|d_0|d_0|d_0|[d_0][0]|(1, d_0)[-1]|{'a': d_0}['a']|{1: d_0, '1': {}}[1]|{(1, 2): d_0}[1, 2]|(d_0 or {})|dict(d_0)
|(d_0 if coin() else {})|(lambda: d_0)()|next(iter([d_0]))|[x_# for x_# in [d_0]][0]|list({'a': d_0}.values())[0]
|types.SimpleNamespace(a=d_0).a|globals()['d_0']|copy.copy(d_0)|max([d_0], key=len)|[*[d_0]][0]|([d_0] * 2)[1]|([{}] + [d_0])[1]
|relay(d_0)|{}.get(1, d_0)|{}.setdefault(1, d_0)|[d_0].pop()|[d_0, {}][:1][0]|next(x_# for x_# in [d_0])|sorted([d_0], key=len)[0]`;

export const CHANGES = lines(`
DICT[KEY] = VALUE

DICT[KEY] = VALUE

t_0 = VALUE

t_0 /= 2

d_0.setdefault('mu_init', 1.0); d_0['mu_init'] *= 2

DICT.update({KEY: VALUE})

DICT.update(bound_push=VALUE)

DICT.update((k_#, VALUE) for k_# in [KEY])

DICT.setdefault(KEY, VALUE)

DICT.pop(KEY, None)

d_0 = {**d_0, KEY: VALUE}

d_0 |= {KEY: VALUE}

operator.setitem(DICT, KEY, VALUE)

a_#, DICT[KEY] = 1, VALUE

[d_0.update({k_#: VALUE}) for k_# in [KEY]]

{d_0.pop(k_#, 0) for k_# in [KEY] if TEST}

[(t_0 := VALUE) for i_# in range(2)]

l_# = []
l_#.append(DICT)
for e_# in l_#:
    e_#[KEY] = VALUE

l_# = [{}]
LIST
l_#[0][KEY] = VALUE

l_# = [{}]
LIST
for e_# in l_#: e_#[KEY] = VALUE

l_# = [0.2, 0.4]
NUMBERS
t_0 = l_#[-1]

l_# = [0.2, 0.4]
NUMBERS
for t_0 in l_#: pass

a_# = b_# = c_# = e_# = t_0
for i_# in range(relay(6)):
    a_#, b_#, c_#, e_# = b_#, c_#, e_#, 0.0625
t_0 = a_#

for k_#, v_# in {3: 'mu_init'}.items(): d_0[v_#] = k_# * 2

fs_# = [(lambda v_#: lambda: v_#)(x_#) for x_# in (0.2, 0.4)]
t_0 = (fs_#[0] if coin() else fs_#[1])()

@dataclasses.dataclass
class C_#:
    f_#: dict = dataclasses.field(default_factory=dict)
a_#, b_# = C_#(), C_#()
a_#.f_#[1] = 0.2; b_#.f_#[1] = 0.4
t_0 = a_#.f_#[1]

u_# = relay({'a': {}})
a_# = u_#['a']; a_#[1] = 0.2
u_#['a'][1] = 0.4
t_0 = a_#[1]

u_# = relay({})
u_#[1] = 0.2; u_#.__ior__({1: 0.4})
t_0 = u_#[1]

m_# = collections.ChainMap(d_0)
d_0['bound_push'] = 0.5
m_#['bound_push'] = VALUE

exec("d_0['bound_push'] = 0.375")

eval("d_0.update(bound_push=0.375)")
`);

const LISTS = `l_#.insert(0, d_0)|l_#[0] = d_0|l_# += [d_0]|l_#.extend([d_0]); l_#.reverse()|l_#[:] = [d_0]|l_#.append(d_0); del l_#[0]
|l_#.clear(); l_#.append(d_0)|list.insert(l_#, 0, d_0)|if coin(): l_#.append(d_0)|while coin(): l_#.append(d_0)`;
const NUMBERS = `l_#.append(0.8)|l_#.pop()|l_#.reverse()|l_#.sort(reverse=True)|l_#.remove(0.4)|l_#[1] = 0.8|l_# += [0.8]|m_# = l_#; m_# += [0.8]
|operator.setitem(l_#, 1, 0.8)|if coin(): l_#.append(0.8)|del l_#[-1]|l_#[-1] *= 2|l_#.extend(x_# for x_# in (0.8,))`;

export const BLOCKS = lines(`
if TEST:
    BODY

if TEST:
    BODY
else:
    BODY

for i_# in RANGE:
    BODY

for i_# in RANGE:
    if TEST: JUMP
    BODY
else:
    BODY

n_# = 0
while n_# < 3 and TEST:
    n_# += 1
    BODY

try:
    BODY
    if TEST: raise KeyError
    BODY
except KeyError:
    BODY

try:
    try:
        BODY
        raise KeyError
    finally:
        BODY
except KeyError:
    pass

with contextlib.suppress(KeyError):
    BODY
    if TEST: raise KeyError
    BODY

class M_#:
    def __enter__(s_#): pass
    def __exit__(s_#, *a_#): return True
with M_#():
    BODY
    if TEST: raise KeyError
    BODY

match TEST:
    case True:
        BODY

@contextlib.contextmanager
def g_#():
    GLOBAL
    yield
    BODY
with g_#():
    RESET

def g_#():
    GLOBAL
    yield 1
    BODY
    yield 2
it_# = g_#()
RESET
DRAIN

def f_#(n_#):
    GLOBAL
    if n_# > 0: f_#(n_# - 1)
    else:
        BODY
f_#(COUNT)
`);

/** Each has `f_#`, which takes any arguments, run at once, later or never. */
export const CALLS = lines(`
f_#()

for i_# in range(11): f_#(i_#)

f_#(); f_#(); f_#(); f_#(); f_#(); f_#(); f_#(); f_#(); f_#(); RESET; f_#()

sorted([1, 2], key=f_#)

max([1, 2], key=f_#)

[1, 2].sort(key=f_#)

functools.reduce(f_#, [1, 2])

sum(f_#() for i_# in RANGE)

any(f_#() for i_# in RANGE)

it_# = LAZY
RESET
DRAIN

p_# = functools.partial(f_#, 1)
RESET
p_#()

p_# = threading.Thread(target=f_#)
RESET
p_#.start(); p_#.join()

p_# = Bus()
p_#.subscribe(f_#)
RESET
p_#.fire()

{'a': f_#}[relay('a')]()

f'{f_#()}{1:{f_#()}}'

assert f_#()

n_# = [2]
while f_#() and n_#: n_#.pop(); RESET

match 1:
    case 1 if f_#(): pass

try: raise KeyError(f_#())
except KeyError: pass

[0, 0][f_#()] += 1

def w_#(g_#):
    def h_#(): f_#(); g_#()
    return WRAPPED
@w_#
def u_#(): pass
RESET
u_#()

@f_#
class C_#: pass

def u_#(a_#=f_#()): pass

class C_#:
    def SPECIAL(s_#, *a_#): return f_#()
o_# = C_#()
RESET
USE
`);

export const SPECIALS = [
  ['__len__', 'len(o_#)'],
  ['__len__', 'if o_#: pass'],
  ['__add__', 'o_# + 1'],
  ['__iadd__', 'o_# += 1'],
  ['__neg__', '-o_#'],
  ['__eq__', 'o_# == 1'],
  ['__contains__', '1 in o_#'],
  ['__getattr__', 'o_#.a'],
  ['__setattr__', 'o_#.a = 1'],
  ['__int__', 'int(o_#)'],
  ['__call__', 'list(map(o_#, [1]))'],
  ['__getitem__', 'for i_# in o_#: break'],
];

export const WORDS = {
  VALUE: VALUES,
  KEY: KEYS,
  TEST: TESTS,
  DICT: DICTS,
  LIST: LISTS,
  NUMBERS,
  RANGE: 'range(2)|range(3)|range(20)|[]|(1, 2)|range(relay(2))|"ab"',
  JUMP: 'break|continue',
  COUNT: '0|2|relay(2)',
  GLOBAL: 'global d_0, t_0',
  RESET: "d_0['bound_push'] = 0.5; t_0 = 0.75|d_0['mu_init'] = 2.0|pass",
  LAZY: 'map(f_#, [1])|(f_#() for i_# in [1])|filter(f_#, [1])|zip([1], map(f_#, [1]))',
  DRAIN: 'list(it_#)|for i_# in it_#: pass|[*it_#]|9 in it_#|a_#, *b_# = it_#|next(it_#)|pass',
  WRAPPED: 'h_#|functools.partial(h_#)|functools.wraps(g_#)(h_#)',
};
