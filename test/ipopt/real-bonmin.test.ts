/** Holds the host Bonmin against the installed library (Debian's coinor-libbonmin-dev). */
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { stockCatalog, underHost } from '../../server/src/catalog/catalog';
import { BONMIN } from '../../server/src/hosts/bonmin';
import { optionFiles, seeded } from '../support/generators';
import { optionFile } from '../support/project';
import { compile, expectSameOptions, IPOPT_VERSION, registeredIn, run } from '../support/real-library';
import { folderWith } from '../support/scratch';

const catalog = underHost(stockCatalog(IPOPT_VERSION), BONMIN);
const check = (text) => optionFile(Buffer.from(text), { version: IPOPT_VERSION }, 'bonmin.opt');
let program;

beforeAll(() => {
  program = compile('read-bonmin', 'bonmin', 'ipopt');
}, 120_000);

const ask = (texts) =>
  run(program, ['files', ...texts.keys()].map(String), folderWith({ ...texts }))
    .split('\n')
    .map((line) => line.split('\t'));

test("the catalog has the library's options", () => {
  const registered = registeredIn(program);
  expectSameOptions(catalog, registered);
  expect(BONMIN.ownOptions().filter(({ name }) => !registered.has(name))).toEqual([]);
});

test("the defaults are the library's", () => {
  const listed = [...run(program, ['presets']).matchAll(/(\w+) = (\S+)/g)];
  const presets = listed.map(([, name, value]) => [name, Number(value) || value]);
  expect(Object.fromEntries(BONMIN.defaults)).toEqual(Object.fromEntries(presets));
});

test('generated files load alike', () => {
  const texts = fc.sample(optionFiles(BONMIN.ownOptions()), seeded(500)).filter((text) => !text.includes('\0'));
  const loads = ask(texts).map(([answer]) => answer === '1');
  texts.forEach((text, i) => expect(check(text).loads, JSON.stringify(text)).toBe(loads[i]));
  expect(new Set(loads).size).toBe(2);
});

test('a line gets a warning exactly when the search does not use it', () => {
  const names = ['', 'bonmin.', 'BONMIN.', 'bonmin.bonmin.', 'couenne.', 'ipopt.', 'resto.'];
  const texts = [...names.map((prefix) => `${prefix}node_limit 7\n`), 'node_limit 7\nbonmin.node_limit 9\n'];
  const unused = ask(texts).map(([, limit]) => limit !== '7');
  expect(texts.map((text) => check(text).problems.length > 0)).toEqual(unused);
});
