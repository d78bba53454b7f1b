/** Holds the reader against the real Python: it is right or unknown, and never wrong. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../support/generators';
import { python, shown } from '../support/project';
import { programs } from './programs';
import { runInPython } from './real-python';

const NAMES = ['bound_push', 'bound_frac', 'mu_init', 'tol'];

test('generated programs hand Ipopt the values that are shown as known', { timeout: 3_600_000 }, () => {
  const texts = fc.sample(programs, seeded(1500));
  const tally = { compared: 0, known: 0 };
  const wrong = [];
  for (const [i, { solves, error }] of runInPython(texts).entries()) {
    if (error) continue;
    const { options, solves: ours } = python(texts[i]);
    const isOpen = ours.at(-1)?.notices.some(({ text }) => text.startsWith('Any option that is not listed'));
    for (const name of NAMES) {
      const real = solves[0][name];
      const option = options?.[name];
      tally.compared++;
      if (option ? !option.known : isOpen) continue;
      tally.known++;
      // Ipopt keeps six digits.
      const isRight = option ? Math.abs(option.value - real) <= 1e-5 * real : options && real === undefined;
      if (!isRight) wrong.push(`${texts[i]}${name} is ${real}, not ${option?.value}`);
    }
  }
  console.log(`${tally.compared} values compared, ${tally.known} of them known, ${wrong.length} wrong`);
  expect(
    wrong
      .toSorted((a, b) => a.length - b.length)
      .slice(0, 8)
      .join('\n\n'),
  ).toBe('');
  expect(tally.compared).toBeGreaterThan(0.9 * texts.length * NAMES.length);
  // A reader that called everything unknown would never be wrong.
  expect(tally.known).toBeGreaterThan(0.4 * tally.compared);
});

const RESPELLINGS = {
  comments: (text) => text.replaceAll('\n', "  # one option: ipopt, solver.options['tol'] = 1\n"),
  'blank lines': (text) => text.replaceAll('\n', '\n\n'),
  'telling names': (text) => text.replace(/\b[a-z]+_\d+\b/gi, 'ipopt_solver_options_$&'),
  'bland names': (text) => text.replace(/\b([a-z]+)_(\d+)\b/gi, 'q$1$2'),
};

test.each(Object.entries(RESPELLINGS))('%s change no result', { timeout: 3_600_000 }, (_, respelt) => {
  const resultOf = (text) => {
    const { solves, diagnostics } = python(text);
    const values = solves.map(({ options }) => Object.entries(options).map(([name, one]) => [name, shown(one)]));
    return { values, codes: diagnostics.map(({ code }) => code) };
  };
  for (const text of fc.sample(programs, seeded(200))) expect(resultOf(respelt(text)), text).toEqual(resultOf(text));
});
