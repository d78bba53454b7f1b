/** Holds the evaluator against Debian's octave: whatever it claims of a variable must be true of the real run. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../support/generators';
import { spelt, variablesOf } from '../support/matlab';
import { folderWith } from '../support/scratch';
import * as effects from './effects';
import * as values from './programs';

const HELPERS = {
  ...effects.HELPERS,
  'describe.m': `function d = describe(x)
    d = struct('class', class(x), 'size', size(x));
    if isstruct(x), d.items = structfun(@describe, x, 'UniformOutput', false);
    elseif iscell(x), d.items = cellfun(@describe, x, 'UniformOutput', false);
    elseif ischar(x), d.items = x;
    else d.items = sprintf('%.17g ', x);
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

/** What each program leaves in `names`; null for one that fails. */
function runInOctave(folder, count, names) {
  const attempt = `function attempt__(name__)
    try
      source(name__);
      printf('\\n=%s\\n', jsonencode(describe(struct(${names.map((name) => `'${name}', {${name}}`).join(', ')}))));
    catch
      printf('\\n=null\\n');
    end
  end`;
  const driver = `${attempt}
    warning off; rand('seed', 1); root = pwd; addpath(root);
    for i = 0:${count - 1}, cd(root); clear -global; attempt__(sprintf('p%d.m', i)); end`;
  const options = { cwd: folder, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 };
  const output = execFileSync('octave-cli', ['--norc', '--eval', driver], options);
  return output.match(/^=.*/gm).map((line) => JSON.parse(line.slice(1)));
}

test.each([
  ['values', values, 600, 0.75],
  ['effects', effects, 300, 0.45],
])('generated programs leave the same %s', (title, { programs, VARIABLES }, runs, shareKnown) => {
  const texts = fc.sample(programs, seeded(runs));
  const files = Object.fromEntries(texts.map((text, i) => [`p${i}.m`, `${text}\n`]));
  const folder = fs.realpathSync(folderWith({ ...HELPERS, ...files }));
  const results = runInOctave(folder, texts.length, VARIABLES);
  const tally = { compared: 0, known: 0 };
  const wrong = [];
  texts.forEach((text, i) => {
    if (!results[i]) return;
    const variables = variablesOf(text, folder);
    for (const name of VARIABLES) {
      const ours = variables?.get(name);
      const real = results[i].items[name];
      if (!ours || !covers(ours, real))
        wrong.push(`${text}\n${name} is ${JSON.stringify(real.items)}, not ${spelt(ours)}`);
      tally.compared++;
      tally.known += Number(!/[?|]/.test(spelt(ours)));
    }
  });
  console.log(`${title}: ${tally.compared} variables compared, ${tally.known} wholly known, ${wrong.length} wrong`);
  expect(wrong.sort((a, b) => a.length - b.length).slice(0, 10)).toEqual([]);
  // An evaluator that called everything unknown would never be wrong.
  expect(tally.compared).toBeGreaterThan(0.9 * texts.length * VARIABLES.length);
  expect(tally.known).toBeGreaterThan(shareKnown * tally.compared);
});
