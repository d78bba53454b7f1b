/** For the tests that ask an installed solver library. */
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { expect } from 'vitest';
import { parseInterval } from '../../server/src/catalog/interval';
import { folderWith } from './scratch';

export const run = (program, args, cwd?) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 }).replace(/\n$/, '');

export const IPOPT_VERSION = run('pkg-config', ['--modversion', 'ipopt']);

/** Builds test/ipopt/NAME.cpp, and returns the program's path. */
export function compile(name, ...libraries) {
  const program = path.join(folderWith(), name);
  const flags = run('pkg-config', ['--cflags', 'ipopt']).split(' ').filter(Boolean);
  const links = libraries.map((library) => `-l${library}`);
  run('g++', ['-std=c++17', '-w', '-DHAVE_CSTDDEF', ...flags, `test/ipopt/${name}.cpp`, '-o', program, ...links]);
  return program;
}

export function registeredIn(program) {
  const rows = run(program, ['registered'])
    .split('\n')
    .map((line) => line.split('\t'));
  return new Map(rows.map(([name, ...facts]) => [name, facts]));
}

export function expectSameOptions(catalog, registered) {
  for (const [name, [type, usual, ...rest]] of registered) {
    const option = catalog.get(name);
    expect(option?.type, name).toBe(type);
    if (!option.defaultVaries) expect(option.default, name).toBe(type === 'string' ? usual : Number(usual));
    if (type === 'string') expect((option.values ?? ['*']).toSorted(), name).toEqual(rest.toSorted());
    else
      expect(option.range ?? parseInterval('(-inf,inf)'), name).toEqual(parseInterval(rest[0].replace('[-0,', '[0,')));
  }
}
