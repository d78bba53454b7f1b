/** CasADi behaves alike from MATLAB and from Python, so the same slip gets the same diagnostics. */
import { describe, expect, test } from 'vitest';
import { python, script, shown } from '../support/project';

const spelt = (value, asTable) =>
  typeof value === 'object'
    ? asTable(Object.entries(value).map(([key, one]) => [`'${key}'`, spelt(one, asTable)]))
    : JSON.stringify(value).replaceAll('"', "'");
const asDict = (pairs) => `{${pairs.map((pair) => pair.join(': ')).join(', ')}}`;
const asStruct = (pairs) => `struct(${pairs.flat().join(', ')})`;

const summary = ({ diagnostics, options = {} }) => ({
  diagnostics: diagnostics.map(({ severity, code, message }) => `${severity} ${code}: ${message}`),
  options: Object.entries(options).map(([name, option]) => `${name} ${shown(option)}`),
});

describe.each([
  ['nlpsol', "s = casadi.nlpsol('s', 'ipopt', nlp, OPTIONS)", 'error'],
  ['an Opti that solves', "o = casadi.Opti()\no.solver('ipopt', OPTIONS)\no.solve()", 'error'],
  ['an Opti that does not', "o = casadi.Opti()\no.solver('ipopt', OPTIONS)", 'warning'],
  ['an Opti that is handed on', "o = casadi.Opti()\no.solver('ipopt', OPTIONS)\nsimulate(o)", 'warning'],
])('under %s', (_, code, severity) => {
  test.each([
    { max_iter: 5 },
    { verbose: 'yes' },
    { ipopt: { max_iters: 5 } },
    { ipopt: { tol: -1, resto: { tol: 0.5 } } },
    { ipopt: { hessian_approximation: 'Exact' } },
    { ipopt: { tol: 0.5 }, ipopt__tol: 0.25, ipopt__mu_strategy: 'adaptiv' },
  ])('%j', (options) => {
    const inPython = summary(python(`import casadi\n${code.replace('OPTIONS', spelt(options, asDict))}`));
    expect(summary(script(`\n${code.replace('OPTIONS', spelt(options, asStruct))}`))).toEqual(inPython);
    expect(inPython.diagnostics.at(-1).split(' ')[0]).toBe(severity);
  });
});
