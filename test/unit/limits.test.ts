import { expect, test } from 'vitest';
import { LIMITS } from '../../server/src/text/limits';
import { IPOPT, optionFile, script, shown, SOLVE } from '../support/project';

const TOL = 'mpopt.ipopt.opts.tol';

test.each([
  ['an endless loop', 'while 1\nx = 1;\nend', 'ends only by an error'],
  ['a script that runs itself', 'main; main;', 'Calls nest more than'],
  ['50,000 nested brackets', `x = ${'(['.repeat(25_000)}1${'])'.repeat(25_000)};`, 'nest more than'],
  ['50,000 nested blocks', 'if 1\n'.repeat(50_000), 'nest more than'],
  [
    'calls that double at each level',
    'f(18);\nfunction f(n)\nif n > 0, f(n - 1); f(n - 1); end\nend',
    `more than ${LIMITS.evaluationSteps} steps`,
  ],
])('%s gets a message', (_, code, message) => {
  expect(script(`${IPOPT}${code}${SOLVE}`).messages).toContain(message);
});

test.each([
  ['a huge loop', `for k = 1:1e12, ${TOL} = k; end`],
  ['a string doubled 60 times', `s = 'a'; for k = 1:60, s = [s s]; end; ${TOL} = numel(s);`],
  ['a struct doubled 60 times', `s = 1; for k = 1:60, s = struct('a', s, 'b', s); end; ${TOL} = numel(s.a.b) + s.c;`],
  ['a huge matrix', `x = zeros(1e6); x(1e9) = 1; ${TOL} = numel(x);`],
  ['a huge format', `${TOL} = numel(sprintf('%999999999d', 1));`],
  ['a sum of 50,000 terms', `${TOL} = ${'1+'.repeat(50_000)}1;`],
  ['a path of 50,000 fields', `x${'.a'.repeat(50_000)} = 1; ${TOL} = x${'.a'.repeat(50_000)};`],
  ['300 unknown branches', Array.from({ length: 300 }, (_, i) => `if rand > 0.5, ${TOL} = ${i + 1}; end\n`).join('')],
  [
    'twelve nested unknown loops',
    `x = 1; ${'while rand > 0.5, '.repeat(12)} x = x + 1; ${'end; '.repeat(12)} ${TOL} = x;`,
  ],
])('%s gives an unknown value, and spares the other options', (_, code) => {
  const { options } = script(`${IPOPT}${code}${SOLVE}`);
  expect([options.tol.known, shown(options.max_iter)]).toEqual([false, 250]);
});

test('megabytes of case data do not hide the options after them', () => {
  const data = `mpc.bus = [\n${'1 2.5 -3e2; % a bus\n'.repeat(100_000)}];\nmpc.gen = [${'1 pi;'.repeat(20_000)}];\n`;
  expect(script(`${data}${IPOPT}${TOL} = 0.5;${SOLVE}`)).toMatchObject({
    problems: [],
    options: { tol: { value: 0.5 } },
  });
});

test('a large function that only stores literals is not parsed, whatever its comments say', () => {
  const data = `function mpc = big\n%% OPF Data for Ipopt\n${'mpc.x = 1;\n'.repeat(140_000)}`;
  expect(script(`${IPOPT}runopf(big, mpopt);\n//- big.m\n${data}`).analysis.sources).toHaveLength(1);
});

test('a large file that does more is followed, and a long table in it costs nothing', () => {
  const big = `function mpc = big\nmpc.names = {${"'bus';".repeat(100_000)}};\ndelete('ipopt.opt');\n`;
  const result = script(`${IPOPT}for k = 1:9, mpc = big; end${SOLVE}//- big.m\n${big}//- ipopt.opt\ntol 1\n`);
  expect(result).toMatchObject({ problems: [], options: { tol: { value: 1e-8 } } });
});

test.each([
  ['on their own lines', '\n'],
  ['on one line', ' '],
])('50,000 unknown names %s give a bounded list that says so', (_, gap) => {
  const { diagnostics } = optionFile(Array.from({ length: 50_000 }, (_, i) => `name_${i} 1${gap}`).join(''));
  expect(diagnostics).toHaveLength(LIMITS.diagnosticsPerFile);
  expect(diagnostics[0].message).toContain('The rest are not shown');
});
