import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { judge } from '../../server/src/catalog/judge';
import { belongsInFolderCheck } from '../../server/src/features/documents';
import { parseConfig } from '../../server/src/features/config';
import { createContext } from '../../server/src/features/context';
import { PLAIN_TEXT } from '../../server/src/features/markup';
import { analyseOptionFile } from '../../server/src/features/option-files/analysis';
import { completeInOptionFile } from '../../server/src/features/option-files/completion';
import { hoverInOptionFile } from '../../server/src/features/option-files/hover';
import { resolutionOf } from '../../server/src/features/scripts/resolution';
import { BONMIN } from '../../server/src/hosts/bonmin';
import { COUENNE } from '../../server/src/hosts/couenne';
import { FILE_HOSTS } from '../../server/src/hosts/index';
import { filesInMemory } from '../../server/src/text/memory-files';
import { optionFile } from '../support/project';

test.each([
  ['ipopt.opt', '', 'none', undefined],
  ['ipopt.opt', '', 'sipopt', 'sIPOPT'],
  ['ipopt.opt', '# ipopt-host: GAMS\n', 'sipopt', 'GAMS'],
  ['ipopt.opt', '# ipopt-host: none\n', 'gams', undefined],
  ['ipopt.opt', '# ipopt-host: gamz\n', 'sipopt', 'sIPOPT'],
  ['ipopt.opt', '#ipopt-host gams\r\n', 'none', 'GAMS'],
  ['IPOPT.O12', '', 'none', 'GAMS'],
  ['Mybonmin.opt', '', 'sipopt', 'Bonmin'],
  ['bonmin.opt', '', 'gams', 'GAMS Bonmin'],
  ['bonminh.opt', '', 'none', 'GAMS Bonmin'],
  ['couenne.op2', '', 'none', 'GAMS Couenne'],
  ['couenne.opt.fast', '', 'none', 'Couenne'],
])('%s with %j and the setting %s is read by %s', (name, text, host, title) => {
  expect(optionFile(text, { host }, name).file.catalog.host?.title).toBe(title);
});

describe.each(FILE_HOSTS.flatMap((host) => [host, ...(host.variants ?? [])]))('$title', (host) => {
  test('its defaults are values that its options take', () => {
    const { catalog } = optionFile('').file;
    const own = host.ownOptions();
    expect(own.filter(({ name }) => catalog.get(name))).toEqual([]);
    for (const [name, value] of [...host.defaults, ...own.map((option) => [option.name, option.default])]) {
      const option = catalog.get(name) ?? own.find((one) => one.name === name);
      expect(judge(option, { form: 'token', text: String(value) }).fault, name).toBeUndefined();
    }
  });
});

test("Couenne leaves out 22 of Bonmin's options", () => {
  const names = new Set(COUENNE.ownOptions().map(({ name }) => name));
  expect(BONMIN.ownOptions().filter(({ name }) => !names.has(name))).toHaveLength(22);
});

test("the hover shows the host's default in place of MATPOWER's", () => {
  const hover = (text, name) => hoverInOptionFile(optionFile(text, {}, name).file, 1, PLAIN_TEXT).text;
  expect(hover('linear_solver ma57\n', 'ipopth.opt')).toContain("GAMS's default: ma27");
  expect(hover('max_iter 5\n', 'ipopth.opt')).toContain('GAMS sets it from iterlim');
  expect(hover('max_iter 5\n', 'ipopth.opt')).not.toContain('MATPOWER');
  expect(hover('node_limit 5\n', 'bonmin.opt')).toContain('Ends the search after this many nodes.');
});

test('a host that starts with HSL needs no hint about it', () => {
  expect(optionFile('linear_solver ma57\n', {}, 'ipopth.opt').problems).toEqual([]);
  expect(optionFile('linear_solver ma57\n', {}, 'ipopt.op2').problems).toEqual(['hint needs-component: ma57']);
});

test("after a host's prefix, only the options that it reads there are offered", () => {
  const { file, cursor } = optionFile('bonmin.$0', {}, 'bonmin.opt');
  const names = completeInOptionFile(file, cursor).options.map(({ name }) => name);
  expect([names.includes('node_limit'), names.includes('max_iter')]).toEqual([true, false]);
});

test("resolving lays the lines before a bad one over the host's defaults", () => {
  const { file } = optionFile('mu_strategy monotone\ntol 0\nacceptable_iter 5\n', { host: 'gams' });
  const [{ options, notices }] = resolutionOf(analyseOptionFile(file, {}), path.basename).solves;
  expect(options.mu_strategy).toMatchObject({
    value: 'monotone',
    line: 1,
    overridden: [{ layer: 'gams-default', value: 'adaptive' }, { layer: 'ipopt-default' }],
  });
  expect(options.acceptable_iter).toMatchObject({ layer: 'gams-default', value: 0 });
  expect(options.max_iter).toMatchObject({ known: false, value: null });
  expect(notices[0].text).toBe('Ipopt stops reading on line 2, and GAMS solves on without the rest.');
});

test.each([
  ['winter.opt', 'tol 1e-7\nmax_iter 5\n', true],
  ['winter.opt', '# a remark\nmu_strategy adaptive\n', true],
  ['winter.opt', '# ipopt-host: bonmin\nnode_limit 5\n', true],
  ['named.opt', 'tol 1e-7\n', true],
  ['winter.opt', 'tol 1e-7\n', false],
  ['winter.opt', 'max_iter 5\nthreads 4\nmethod 2\n', false],
  ['winter.opt', '', false],
  ['knitro.opt', 'tol 1e-7\nmax_iter 5\n', false],
  ['winter.txt', 'tol 1e-7\nmax_iter 5\n', false],
  ['couenne.opt.bak', 'time_limit 5\n', false],
])('a check of a folder takes %s with %j: %s', (name, text, isTaken) => {
  const [file, caller] = [path.resolve('/project/conf', name), path.resolve('/project/run.py')];
  const sources = new Map([
    [file, { path: file, text }],
    [caller, { path: caller, text: "opts['option_file_name'] = 'conf/named.opt'\nother = 'winter.opt'\n" }],
  ]);
  const context = createContext(parseConfig({}).config, filesInMemory(sources), undefined);
  expect(belongsInFolderCheck(context, file)).toBe(isTaken);
});
