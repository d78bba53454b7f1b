/** Holds the evaluator against Debian's octave: whatever it claims of a variable must be true of the real run. */
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../support/generators';
import { spelt, variablesOf } from '../support/matlab';
import { folderWith } from '../support/scratch';
import { programs, VARIABLES } from './programs';

const HELPERS = {
  'coin.m': 'function r = coin()\nr = rand() > 0.5;\n',
  'describe.m': `function d = describe(x)
    d = struct('class', class(x), 'size', size(x));
    if isstruct(x), d.items = structfun(@describe, x, 'UniformOutput', false);
    elseif iscell(x), d.items = cellfun(@describe, x, 'UniformOutput', false);
    elseif ischar(x), d.items = x;
    else d.items = sprintf('%.17g ', x);
    end`,
  'attempt.m': `function attempt(name)
    try
      source(name);
      disp(jsonencode(describe(struct(${VARIABLES.map((name) => `'${name}', {${name}}`).join(', ')}))));
    catch
      disp('null');
    end`,
};

// Octave's pow and ours may differ in the last digit.
const isClose = (a, b) => Object.is(a, b) || Math.abs(a - b) <= 1e-13 * Math.abs(b);

function covers(ours, real) {
  switch (ours.kind) {
    case 'unknown':
      return true;
    case 'choice':
      return ours.candidates.some((candidate) => covers(candidate, real));
    case 'absent':
      return real === undefined;
    case 'text':
      return real?.class === 'char' && real.items === ours.text;
    case 'struct': {
      const names = new Set([...ours.fields.keys(), ...Object.keys(real?.items ?? {})]);
      return (
        real?.class === 'struct' &&
        [...names].every((name) => covers(ours.fields.get(name) ?? ours.rest ?? { kind: 'absent' }, real.items[name]))
      );
    }
    case 'cell':
      return (
        real?.class === 'cell' &&
        String(real.size) === String([ours.rows, ours.cols]) &&
        ours.items.every((item, i) => covers(item, real.items[i]))
      );
    default: {
      if (real?.class !== ours.className || String(real.size) !== String([ours.rows, ours.cols])) return false;
      const numbers = real.items
        .trim()
        .split(' ')
        .map((text) => Number(text.replace('Inf', 'Infinity')));
      return ours.items.every((item, i) => isClose(item, numbers[i]));
    }
  }
}

test('generated programs leave the same values', () => {
  const texts = fc.sample(programs, seeded(600));
  const folder = folderWith({ ...HELPERS, ...Object.fromEntries(texts.map((text, i) => [`p${i}.m`, `${text}\n`])) });
  const driver = `warning off; rand('seed', 1); for i = 0:${texts.length - 1}, attempt(sprintf('p%d.m', i)); end`;
  const output = execFileSync('octave-cli', ['--norc', '--eval', driver], {
    cwd: folder,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 2 ** 28,
  });
  const results = output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const tally = { compared: 0, known: 0 };
  texts.forEach((text, i) => {
    if (!results[i]) return;
    const variables = variablesOf(text);
    for (const name of VARIABLES) {
      const [ours, real] = [variables?.get(name), results[i].items[name]];
      expect(ours && covers(ours, real), `${text}\n${name} is ${JSON.stringify(real)}, not ${spelt(ours)}`).toBe(true);
      tally.compared++;
      tally.known += Number(!/[?|]/.test(spelt(ours)));
    }
  });
  console.log(`${tally.compared} variables compared, ${tally.known} of them wholly known`);
  // An evaluator that called everything unknown would never be wrong.
  expect(tally.compared).toBeGreaterThan(0.9 * texts.length * VARIABLES.length);
  expect(tally.known).toBeGreaterThan(0.75 * tally.compared);
});
