import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
// Model-labelled, by reading each script that failed: the place and the rule of each error.
import ERRORS from '../recorded/errors.json';
import { python, script } from '../support/project';

const casesIn = (set) => fs.readdirSync(`test/recorded/${set}`).map((name) => `test/recorded/${set}/${name}`);

function recordedCase(folder, main = 'main.m') {
  const read = (file) => fs.readFileSync(path.join(folder, file), 'utf8');
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => file !== main && fs.statSync(path.join(folder, file)).isFile());
  const linesOf = (file) => (files.includes(file) ? read(file).trim().split('\n') : []);
  return {
    text: read(main) + files.map((file) => `//- ${file}\n${read(file)}`).join(''),
    expected: JSON.parse(read('expected.json')),
    /** The options that only a run can settle; "*" lets any be unknown. */
    unknown: linesOf('runtime-only.txt'),
    alarm: linesOf('diagnostics.txt')[0],
    errors: ERRORS[folder.replace('test/recorded/', '')],
  };
}

function expectAsRecorded({ solves, diagnostics, findings }, expected, { unknown, alarm, errors }, isDirect = false) {
  const has = (wanted) => diagnostics.some(({ severity }) => severity === wanted);
  const found = findings()
    .filter(({ severity }) => severity === 'error')
    .map(({ at, code }) => `${at.file}:${at.text.slice(0, at.start).split('\n').length} ${code}`);
  expect([...new Set(found)].sort()).toEqual(expected.fails ? errors.toSorted() : []);
  if (expected.fails) return;
  if (alarm) expect(has('warning')).toBe(alarm === 'warning');
  const made = solves.filter(
    ({ usesIpopt, call }) => usesIpopt !== false && call !== null && (call === 'ipopt_options') === isDirect,
  );
  const agrees = (solve, { line, options }) =>
    solve.line === line &&
    Object.keys({ ...options, ...solve.options }).every((name) =>
      solve.options[name]?.known === false
        ? unknown.includes(name) || unknown.includes('*')
        : solve.options[name]?.value === options[name],
    );
  const isSettled = (solve) => unknown.length === 0 || solve.usesIpopt;
  expect(expected.solves.filter((recorded) => !made.some((solve) => agrees(solve, recorded)))).toEqual([]);
  expect(made.filter((solve) => isSettled(solve) && !expected.solves.some((one) => agrees(solve, one)))).toEqual([]);
  expect(unknown.filter((name) => name !== '*' && !made.some(({ options }) => options[name]?.known === false))).toEqual(
    [],
  );
}

describe.each([...casesIn('matpower-cases'), ...casesIn('programs')])('what Ipopt got from %s', (folder) => {
  const recorded = recordedCase(folder);
  test.each(Object.entries(recorded.expected))('under MATPOWER %s', (version, expected) => {
    const result = script(recorded.text, { version: '3.11', matpower: { version } });
    expectAsRecorded(result, expected, recorded, folder.includes('direct-call'));
  });
});

test.each(casesIn('matlab-hosts'))('what Ipopt got from %s', (folder) => {
  const recorded = recordedCase(folder);
  expectAsRecorded(script(recorded.text, { version: recorded.expected.ipopt }), recorded.expected, recorded);
});

test.each(casesIn('python'))('what Ipopt got from %s', (folder) => {
  const recorded = recordedCase(folder, 'main.py');
  expectAsRecorded(python(recorded.text, { version: recorded.expected.ipopt }), recorded.expected, recorded);
});
