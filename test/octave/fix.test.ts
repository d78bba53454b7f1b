import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../support/generators';
import { script } from '../support/project';
import { folderWith } from '../support/scratch';
import { scriptsWithSlips } from '../support/slips';

const scripts = scriptsWithSlips({
  slips: [
    ['Max_iter', '5'],
    ['warm_start_init_point', 'false'],
    ['Print_user_options', 'true'],
  ],
  setters: [
    'o.NAME = VALUE;',
    "o = struct('NAME', VALUE);",
    "o = setfield(struct(), 'NAME', VALUE);",
    "o.('NAME') = VALUE;",
    "k = 'NAME'; o.(k) = VALUE; disp(k)",
    "p = {'NAME', VALUE}; o = struct(p{:}); disp(p{1})",
    'o.MEANT = 7; o.NAME = VALUE;',
  ],
  uses: [
    ...Array(18).fill(''),
    'o.mu_init = 0.5;',
    'c = o; o = c;',
    "if o.NAME, disp('on'), end",
    "disp(isfield(o, 'MEANT'))",
    "disp(isfield(o, lower(char(double('NAME')))))",
    "o = rmfield(o, 'NAME');",
    'disp(o)',
    'disp(fieldnames(o))',
    'f = fieldnames(o); disp(o.(f{1}))',
    'disp(struct2cell(o))',
    'c = {o}; disp(c{1}.NAME)',
    's.inner = o; disp(s)',
    'a = [o, o]; disp([a.NAME])',
    'h = @() o.NAME; disp(h())',
    'h = @() o; disp(h())',
    'disp(jsonencode(o))',
    "eval('disp(o)')",
    "eval(strtrim(fliplr(')o(psid')))",
    'for [v, k] = o, disp(k), end',
    'structfun(@disp, o)',
  ],
  solve: "opts.ipopt = o;\nsolver = nlpsol('s', 'ipopt', 1, opts);",
});

/** What each script prints, and whether it fails. */
function runInOctave(texts) {
  const files = Object.fromEntries(texts.map((text, i) => [`p${i}.m`, text]));
  const driver = `function attempt__(name__), try, source(name__); catch, disp('fails'); end, disp('===='); end
    for i = 0:${texts.length - 1}, attempt__(sprintf('p%d.m', i)); end`;
  const cwd = folderWith({ ...files, 'nlpsol.m': 'function s = nlpsol(varargin), s = 0; end' });
  return execFileSync('octave-cli', ['--norc', '--eval', driver], { cwd, encoding: 'utf8', stdio: 'pipe' }).split(
    '====',
  );
}

test('a script runs the same after --fix, the options aside', () => {
  const pairs = fc
    .sample(scripts, seeded(1000))
    .map((before) => ({ before, after: script(before).fixAll() }))
    .filter(({ before, after }) => before !== after);
  const [before, after] = ['before', 'after'].map((side) => runInOctave(pairs.map((pair) => pair[side])));
  const changed = pairs.filter((_, i) => before[i] !== after[i]).map((pair) => pair.after);
  expect([...new Set(changed)].toSorted((a, b) => a.length - b.length).slice(0, 8)).toEqual([]);
  expect(before).toHaveLength(pairs.length + 1);
  // To fix nothing would be safe too.
  expect(pairs.length).toBeGreaterThan(100);
});
