import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { script } from '../support/project';

const CASES = 'test/recorded/matpower-cases';

describe.each(fs.readdirSync(CASES))('what Ipopt got from %s', (name) => {
  const read = (file) => fs.readFileSync(path.join(CASES, name, file), 'utf8');
  const files = fs.readdirSync(path.join(CASES, name)).filter((file) => file !== 'main.m');
  const text = read('main.m') + files.map((file) => `//- ${file}\n${read(file)}`).join('');
  const unknown = files.includes('runtime-only.txt') ? read('runtime-only.txt').trim().split('\n') : [];

  test.each(Object.entries(JSON.parse(read('expected.json'))))('under MATPOWER %s', (version, expected) => {
    const { solves, diagnostics } = script(text, { version: '3.11', matpower: { version } });
    expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(expected.fails);
    if (expected.fails) return;
    const isDirect = name.startsWith('direct-call');
    const made = solves.filter(
      ({ usesIpopt, call }) => usesIpopt !== false && call !== null && (call === 'ipopt_options') === isDirect,
    );
    const values = ({ options }) =>
      Object.fromEntries(
        Object.entries(options).map(([option, { known, value }]) => [option, known ? value : 'unknown']),
      );
    const blurred = ({ options }) => ({
      ...options,
      ...Object.fromEntries(unknown.map((option) => [option, 'unknown'])),
    });
    expect(made.map((solve) => [solve.line, values(solve)])).toEqual(
      expected.solves.map((solve) => [solve.line, blurred(solve)]),
    );
  });
});
