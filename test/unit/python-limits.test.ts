import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { diagnosticInCell, openDocument } from '../../server/src/features/documents';
import { completeInScript } from '../../server/src/features/scripts/completion';
import { parse } from '../../server/src/languages/python/parser';
import { applyEdits } from '../../server/src/text/edits';
import { LIMITS } from '../../server/src/text/limits';
import { codeOfNotebook, withoutOutputs } from '../../server/src/text/notebook';
import { editsInJson } from '../../server/src/text/notebook-edits';
import { seeded } from '../support/generators';
import { python, shown } from '../support/project';

const START = "import pyomo.environ as pyo\nsolver = pyo.SolverFactory('ipopt', options={'max_iter': 250})\n";
const SOLVE = '\nsolver.solve(m)\n';
const TOL = "solver.options['tol']";
const numbered = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('');

test.each([
  ['50,000 nested brackets', `x = ${'(['.repeat(25_000)}1${'])'.repeat(25_000)}`, 'nest more than'],
  ['a long script', 'x = 1\n'.repeat(LIMITS.pythonChars / 5), `longer than ${LIMITS.pythonChars} characters`],
  ['a chain of 30 calls', `${numbered(30, (i) => `def f${i}(): f${i + 1}()\n`)}f0()`, 'Calls nest more than'],
  ['a chain of 5,000 classes', numbered(5000, (i) => `class C${i + 1}(C${i}): pass\n`), 'steps'],
  ['1,000 clauses of one if', `if a: pass\n${'elif a: pass\n'.repeat(1000)}`, 'nest too deeply'],
])('%s gets a message', (_, code, message) => {
  expect(python(START + code + SOLVE).messages).toContain(message);
});

test.each([
  ['', "{'ipopt.tol': 0.5}", 0.5],
  ['t = 0.5', "{'ipopt.tol': t}", '?0.5'],
  ["d = {'ipopt.tol': 0.5}", 'd', '?0.5'],
  ["d = {'tol': 0.5}", "{'ipopt': {**d}}", '?0.5'],
  ["open('ipopt.opt', 'w').write('tol 0.5')", '{}', undefined],
])('after %j and too many steps, %s gives tol %s', (before, options, tol) => {
  const calls = numbered(19, (i) => `def f${i}(): f${i + 1}(); f${i + 1}()\n`);
  const code = `${before}\n${calls}def f19(): eval('1')\nf0()\nnlpsol('s', 'ipopt', nlp, ${options})`;
  expect(shown(python(code).options.tol)).toBe(tol);
});

test('where following the calls takes too many steps, the solve is still found, and no value is sure', () => {
  const calls = numbered(19, (i) => `def f${i}(): f${i + 1}(); f${i + 1}()\n`);
  const { options, solves } = python(`${START}${calls}def f19(): pyo.SolverFactory('glpk')\nf0()${SOLVE}`);
  expect(Object.values(options).filter(({ known }) => known)).toEqual([]);
  expect(
    solves
      .at(-1)
      .notices.map(({ text }) => text)
      .join(),
  ).toContain('past a limit');
});

test.each([
  [
    'a dict that holds itself',
    `import copy\nd = {}\nd['ipopt'] = d\nf(copy.deepcopy(d), d)\n${TOL} = d['ipopt']['ipopt']['x']`,
  ],
  ['a scope that holds itself', `class C: pass\nc = C()\nc.all = vars(c)\n${TOL} = c.all[f()]`],
  ['a method that calls itself', `class C:\n  def __getitem__(self, k): return self[k]\n${TOL} = C()[0]`],
  ['a function that calls itself', `def f(n): return f(n) + f(n)\n${TOL} = f(1)`],
  ['a huge loop', `for k in range(1, 10**12): ${TOL} = k`],
  ['a string doubled 60 times', `s = '1'\n${'s = s + s\n'.repeat(60)}${TOL} = s`],
  ['a list doubled 60 times', `s = [1]\n${'s = [s, s]\n'.repeat(60)}${TOL} = f(s)`],
  ['a huge power', `${TOL} = 9 ** 9 ** 9`],
  ['a sum of 50,000 terms', `${TOL} = ${'1+'.repeat(50_000)}1`],
  ['300 unknown branches', numbered(300, (i) => `if f(): ${TOL} = ${i + 1}\n`)],
])('%s gives an unknown value, and spares the other options', (_, code) => {
  const { options } = python(START + code + SOLVE);
  expect([options.tol.known, shown(options.max_iter)]).toEqual([false, 250]);
});

const holds = (runs, ...args) => fc.assert(fc.property(...args), seeded(runs));
const words = (text) => fc.constantFrom(...text.split('|'));

const pair = fc.tuple(
  words('tol|Tol|max_iter|max_itr|max_cpu_time|mu_strategy|print_level|sb|resto.tol'),
  words("1e-6|60|1e4|7.9|True|None|-1|'yes'|\"1e-7\"|'adaptiv'|x|[]"),
);
const plausible = fc
  .tuple(fc.nat(3), fc.uniqueArray(pair, { selector: ([name]) => name.toLowerCase().slice(0, 6) }))
  .map(([host, pairs]) => {
    const each = (spell) => pairs.map(([name, value]) => spell(name, value)).join('');
    return [
      `${START}${each((name, value) => `solver.options['${name}'] = ${value}\n`)}${SOLVE}`,
      `import casadi\ncasadi.nlpsol('s', 'ipopt', p, {${each((name, value) => `"ipopt.${name}": ${value}, `)}})`,
      `import cyipopt\np = cyipopt.Problem(1, 0)\n${each((name, value) => `p.add_option('${name}', ${value})\n`)}p.solve(x)`,
      `import cyipopt\ncyipopt.minimize_ipopt(f, x, options={${each((name, value) => `'${name}': ${value},\n`)}})`,
    ][host];
  });
const token = words(
  "(|)|[|]|{|}|'|\"|'''|:|,|=|.|*|**|\n|\n  |\r\n|\\|#| |😀|f'{|def f|class C|lambda |if |else|for x in |while |try|except|with | as |return |del |import |@|super()|self|solver|.options|.solve(|'ipopt'|1e",
);
const damaged = fc
  .tuple(plausible, fc.array(fc.tuple(fc.nat(), fc.nat(6), token), { maxLength: 8 }))
  .map(([text, cuts]) =>
    cuts.reduce((now, [at, length, word]) => [...now].toSpliced(at % (now.length + 1), length, word).join(''), text),
  );
const noise = fc.array(token, { maxLength: 60, size: 'max' }).map((all) => START + all.join(''));

describe('for any Python', () => {
  test('nothing throws, and every range lies in the document', () => {
    holds(600, fc.oneof(damaged, noise), fc.nat(), (text, offset) => {
      const { diagnostics, context, source } = python(text);
      const completions = completeInScript(context, source, offset % (text.length + 1), []);
      const spans = diagnostics.flatMap(({ at, fixes }) => [at, ...fixes.flatMap(({ edits }) => edits)]);
      for (const { start, end } of [...spans, ...(completions ? [completions.replaces] : [])])
        expect(0 <= start && start <= end && end <= text.length).toBe(true);
    });
  });

  test('a fix removes its diagnostic, and a safe one adds no error', () => {
    const count = ({ diagnostics }, matches) => diagnostics.filter(matches).length;
    const isError = ({ severity }) => severity === 'error';
    holds(100, plausible, (text) => {
      const before = python(text);
      for (const { code, fixes } of before.diagnostics) {
        for (const fix of fixes.filter(({ edits }) => edits.length > 0)) {
          const [after, isSame] = [python(before.fixedBy(fix)), (other) => other.code === code];
          expect(count(after, isSame)).toBeLessThan(count(before, isSame));
          expect(count(after, isError)).toBeLessThanOrEqual(count(before, isError));
        }
      }
    });
  });
});

test('an edit of any notebook changes its code as asked, and nothing else in it', () => {
  const line = fc.string({ unit: words('a|"|\\|\n|é|😀|[|,|source'), minLength: 1 });
  holds(
    500,
    fc.array(fc.array(line, { minLength: 1 }), { minLength: 1 }),
    fc.nat(),
    line,
    fc.boolean(),
    (sources, at, text, isAscii) => {
      const notebook = { cells: sources.map((source) => ({ metadata: { source }, cell_type: 'code', source })) };
      const plain = JSON.stringify(notebook, null, 1);
      const json = isAscii
        ? plain.replace(/[^\n -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)
        : plain;
      const code = codeOfNotebook({ path: '', text: json });
      const starts = [...code.text.matchAll(/[a"\\é]/g)].map(({ index }) => index);
      fc.pre(starts.length > 0);
      const edits = [{ start: starts[at % starts.length], end: starts[at % starts.length] + 1, text }];
      const changed = applyEdits(json, editsInJson(json)(code, edits));
      expect(codeOfNotebook({ path: '', text: changed }).text).toBe(applyEdits(code.text, edits));
      expect(JSON.parse(changed).cells.map(({ metadata }) => metadata.source)).toEqual(sources);
    },
  );
});

const notebookOf = (sources, outputs = []) =>
  JSON.stringify({ cells: sources.map((source) => ({ cell_type: 'code', outputs, source })) });
const { context } = python('');
const openNotebook = (text) => openDocument(context, { path: '/project/study.ipynb', text });

test.each([
  ['too many cells', () => notebookOf(Array(LIMITS.notebookCells + 1).fill('x')), 'more cells than'],
  ['too much code', () => notebookOf([START, '#'.repeat(LIMITS.notebookCodeChars)]), 'more code than'],
  ['too many values', () => notebookOf([Array(LIMITS.notebookValues).fill('')]), 'more JSON values than'],
  ['an end within a large output', () => notebookOf([START], ['x'.repeat(2 ** 21)]).slice(0, -999), 'not valid JSON'],
])('a notebook with %s gets a message', async (_, text, message) => {
  expect((await openNotebook(text())).problem).toContain(message);
});

test("the values in a notebook's outputs do not count against its code", async () => {
  const { analysis } = await openNotebook(notebookOf([START + SOLVE], Array(LIMITS.notebookValues).fill(0)));
  expect(analysis.solves).toHaveLength(1);
});

test('for any JSON, skipping the outputs leaves the rest as it was', () => {
  const text = fc.string({ unit: words('a|"|\\|[|]|"outputs": [') });
  const cell = fc.record({ source: text, outputs: fc.array(fc.oneof(text, fc.array(text), fc.jsonValue())) });
  holds(500, fc.array(cell), fc.nat(2), (cells, indent) => {
    const kept = JSON.parse(withoutOutputs(JSON.stringify(cells, null, indent)));
    expect(kept).toEqual(cells.map(({ source }) => ({ source, outputs: [] })));
  });
});

describe('for any notebook', () => {
  const holdsAsync = (runs, ...args) => fc.assert(fc.asyncProperty(...args), seeded(runs));
  const cells = fc.array(fc.oneof(plausible, damaged, words('%time x = 1|!ls|%%bash\nls|')), { maxLength: 4 });
  const odd = fc.array(fc.record({ cell_type: fc.constant('code'), source: fc.jsonValue(), outputs: fc.jsonValue() }));
  const json = fc.oneof(
    cells.map((sources) => notebookOf(sources)),
    fc
      .tuple(cells, fc.nat(600), token)
      .map(([sources, at, word]) => [...notebookOf(sources)].toSpliced(at, 1, word).join('')),
    odd.map((all) => JSON.stringify({ cells: all })),
    fc.json(),
  );

  test('nothing throws, and every range lies in its cell', async () => {
    await holdsAsync(300, json, async (text) => {
      for (const { at, fixes } of (await openNotebook(text)).findings().map(diagnosticInCell))
        for (const { start, end } of [at, ...fixes.flatMap(({ edits }) => edits)])
          expect(0 <= start && start <= end && end <= at.source.text.length).toBe(true);
    });
  });

  test('fixing all leaves no safe fix, and adds no error', async () => {
    const errorsIn = (notebook) => notebook.findings().filter(({ severity }) => severity === 'error').length;
    await holdsAsync(100, plausible, async (code) => {
      const before = await openNotebook(notebookOf(['%env A=1', code.split(/^/m)]));
      const after = await openNotebook(before.fixAll().text);
      expect(after.problem).toBeUndefined();
      expect(after.findings().flatMap(({ fixes }) => fixes.filter(({ safe }) => safe))).toEqual([]);
      expect(errorsIn(after)).toBeLessThanOrEqual(errorsIn(before));
    });
  });
});

test('a parse is the same whatever was parsed before it', () => {
  const lines = [
    'x = 1\n',
    `${TOL} = 1e-3\n`,
    'if a:\n    x = 1\n',
    '    y = 2\n',
    '# é\n',
    'f(\n',
    ')\n',
    '\n',
    'a; b\n',
  ];
  const script = fc.array(fc.constantFrom(...lines), { maxLength: 8 }).map((some) => some.join(''));
  fc.assert(
    fc.property(script, script, (before, text) => {
      const source = { path: 'main.py', text };
      const [, fresh] = [parse({ path: 'main.py', text: '' }), parse(source)];
      parse({ path: 'other.py', text: before });
      expect(parse(source)).toEqual(fresh);
    }),
    seeded(500),
  );
});
