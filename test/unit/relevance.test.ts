import { expect, test } from 'vitest';
import { mayConcernIpopt } from '../../server/src/features/scripts/analyse';
import { IPOPT, script } from '../support/project';

const helper = (name, body) => `//- ${name}.m\nfunction mpopt = f\n${body}\n`;

test.each([
  ["runopf(c, mpoption('verbose', 0));\n" + helper('unused', IPOPT), false],
  ['runopf(c, near);\n' + helper('near', 'mpopt = mpoption;'), false],
  ['function mpc = f(mpc, mpopt)\nmpc.bus = [];', false],
  ['runopf(c, near);\n' + helper('near', 'mpopt = far;') + helper('private/far', IPOPT), true],
  ['runopf(c, p.far);\n' + helper('+p/far', IPOPT), true],
  ["addpath('lib'); runopf(c, far);\n" + helper('lib/far', IPOPT), true],
  ["runopf(c, mpoption('OPF_ALG', 580));", true],
  ["runopf(c, mpoption('opf.ac.solver', 'IPOTP'));", true],
  ["function o = f(o, m)\no.mu_strategy = 'monotone';", true],
])('whether %j is evaluated unasked', (text, expected) => {
  const { context, source } = script(text);
  expect(mayConcernIpopt(context, source)).toBe(expected);
});
