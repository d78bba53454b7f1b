/** What Pyomo 6.10.1 handed to stand-ins for Ipopt and cyipopt at each solve, or that it raised. */
import { expect, test } from 'vitest';
import recorded from '../recorded/pyomo-interfaces.json';
import { python, shown } from '../support/project';

const IMPORTS = `from pyomo.environ import SolverFactory
from pyomo.contrib.solver.solvers.ipopt import Ipopt
from pyomo.contrib.appsi.solvers import Ipopt as AppsiIpopt
`;
const run = (code, settings) => python(IMPORTS + code.replaceAll('; ', '\n'), settings);
const valuesOf = ({ options }) => Object.fromEntries(Object.entries(options).map(([name, one]) => [name, shown(one)]));

test.each(Object.entries(recorded))('%s', (code, expected) => {
  const { solves, diagnostics } = run(code);
  const errors = diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);
  if (expected === 'raises') {
    expect(new Set(errors)).toEqual(new Set(['refused-call']));
    return;
  }
  expect(errors).toEqual([]);
  expect(solves.map(valuesOf)).toEqual(expected);
});

const APPSI = "s = SolverFactory('appsi_ipopt'); ";

test.each([
  [`${APPSI}s.options['tol'] = 0.5; s.solve(m, options={'max_iter': 7})`, 'warning lost-option: tol'],
  [`${APPSI}s.config.time_limit = 4; s.solve(m)`, 'warning lost-option: time_limit'],
  [`${APPSI}s.options['resto.tol'] = 0.5; s.solve(m)`, 'error refused-call: resto.tol'],
  [`${APPSI}s.options['acceptable_iter'] = 3; s.solve(m)`, 'warning refused-call: acceptable_iter'],
  ["s = Ipopt(); s.options = {'tol': 0.5}; s.solve(m)", 'warning misplaced-option: options'],
  ["s = Ipopt(); if hasattr(s, 'options'): s.options['tol'] = 0.5; s.solve(m)", 'warning refused-call: tol'],
])('with Ipopt 3.12, %s', (code, problem) => {
  expect(run(code, { version: '3.12' }).problems).toEqual([problem]);
});

test('options that may be None may replace those of appsi_ipopt', () => {
  const { options } = run(`${APPSI}s.options['tol'] = 0.5; s.solve(m, options={} if input() else None)`);
  expect(options.tol.known).toBe(false);
});

test('a subclass may have keywords and attributes of its own', () => {
  const code = 'class Mine(Ipopt):\n  def __init__(self, tol):\n    self.options = {}\nMine(tol=0.5).solve(m)';
  expect(run(code).problems).toEqual([]);
});
