/** While a long script is typed in, hover and completion do not wait for its evaluation. */
import { describe, expect, test } from 'vitest';
import { CAPABLE, eventually, startServer } from '../support/lsp-client';

const FILLER = Array.from({ length: 300 }, (_, i) => `def rule_${i}(m):\n    return m.x[${i}] >= 0\n`).join('');
const study = (line) =>
  `import pyomo.environ as pyo\nsolver = pyo.SolverFactory('ipopt')\n${line}\nsolver.solve(model, options=extra)\n${FILLER}`;
const TOL = study("solver.options['tol'] = 1e-6");

async function opened(capabilities = CAPABLE) {
  const document = (await startServer({ capabilities })).open('study.py', TOL, 'python');
  const hover = async () => (await document.askAt('hover', 2, 17))?.contents.value;
  expect(await hover()).toContain('Wins');
  return { document, hover };
}

test('a hover is of the new text at once, and whole after a pause', async () => {
  const { document, hover } = await opened();
  const answers = [];
  // A busy machine may put a pause between the edit and the request.
  await eventually(async () => {
    document.change(study("solver.options['max_iter'] = 5"));
    answers.push(await hover());
    expect(answers.at(-1)).not.toContain('Wins');
  });
  for (const answer of answers) expect(answer).toContain('max_iter');
  await eventually(async () => expect(await hover()).toMatch(/max_iter[^]*Wins/));
});

test.each([
  ["solver.options['']", 16, true],
  ["extra = {'mu_init': 1, 'bound_push': 1, ''}", 41, true],
  ["options = extra = {''}", 20, true],
  ["demand['']", 8, false],
])('completion right after typing %s', async (line, character, isOffered) => {
  const { document } = await opened();
  document.change(study(line));
  const { items } = await document.askAt('completion', 2, character);
  expect(items.some(({ label }) => label === 'mu_strategy')).toBe(isOffered);
});

describe('after edits that come amid evaluations, the diagnostics are those of the last', () => {
  async function type(document, afterEach) {
    for (const gap of [0, 1, 5, 205, 10, 215, 230, 2]) {
      document.change(study(`solver.options['tol'] = -${gap}`));
      afterEach();
      await new Promise((resolve) => setTimeout(resolve, gap));
    }
    document.change(study("solver.options['mu_stratgy'] = 'adaptive'"));
  }

  test('when they are pulled', async () => {
    const { document } = await opened();
    const earlier = [];
    await type(document, () => earlier.push(document.codes()));
    expect(await document.codes()).toEqual(['unknown-option']);
    expect((await Promise.all(earlier)).map((codes) => codes.length)).toEqual(earlier.map(() => 1));
  });

  test('when they are pushed', async () => {
    const { document, hover } = await opened({});
    await type(document, hover);
    await eventually(() => expect(document.pushed().map(({ code }) => code)).toEqual(['unknown-option']));
  });
});
