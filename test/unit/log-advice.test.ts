import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { crossValidate, familyOf, recordedRun, recordOf, triesNeeded } from '../../scripts/cure-record';
import { parseListing } from '../../server/src/catalog/listing';
import { extendCatalog } from '../../server/src/catalog/own-ipopt';
import { curesFor } from '../../server/src/logs/advice';
import { settingOf } from '../../server/src/logs/advice/advice';
import { RECORD, withRecord } from '../../server/src/logs/advice/record';
import { factsOf } from '../../server/src/logs/facts';
import { readLog } from '../../server/src/logs/reader';
import { compare, resultOf } from '../../server/src/logs/rerun';
import { seeded } from '../support/generators';
import { explained, INFEASIBLE, recordedLog, SOLVED_RERUN, withoutList } from '../support/logs';
import { optionFile } from '../support/project';

const adviceOn = (log, options?) => explained(log, options)[0].advice;
const curesOn = (log, options?) =>
  adviceOn(log, options).flatMap((advice) => (advice.kind === 'cure' ? settingOf(advice) : []));
const UNLISTED = withoutList(INFEASIBLE);
const NO_STEP = withoutList(recordedLog('314-almost-feasible'));

describe('the order of advice', () => {
  test('three cures stand between the work on the model and the diagnoses, each with its record', () => {
    const advice = adviceOn(INFEASIBLE);
    expect(advice.map(({ kind }) => kind)).toEqual(['diagnosis', 'cure', 'cure', 'cure', 'diagnosis']);
    expect(advice[0].text).toContain(`solved ${RECORD.infeasible.rescued} of ${RECORD.infeasible.runs} test runs`);
    for (const cure of advice.slice(1, 4)) {
      const { solved, tried } = RECORD.infeasible.cures.find(({ setting }) => setting === settingOf(cure));
      expect(cure.record).toEqual({ solved, tried });
      expect(cure.text).toContain(`solved ${solved} of ${tried} similar test runs`);
    }
  });

  test('a known cause comes first, and wrong gradients leave no cure', () => {
    expect(settingOf(adviceOn(recordedLog('314-nan-row'))[0])).toBe('check_derivatives_for_naninf yes');
    expect(curesOn(recordedLog('314-derivative-test'))).toEqual([]);
  });

  test("a tolerance of the user's that is out of reach gets a trade, and no cure", () => {
    expect(adviceOn(recordedLog('314-tiny-step-tight-tol')).map(({ kind }) => kind)).toEqual(['trade']);
  });

  test('a limit that the log does not list is raised, and not taken for the default', () => {
    for (const name of ['314-level3', '314-max-iter-in-resto'])
      expect(curesOn(withoutList(recordedLog(name)))).toEqual(['max_iter 3000']);
  });

  test('an objective that ran away upwards is not called unbounded', () => {
    const log = recordedLog('314-diverging');
    const isCalledUnbounded = (text) => adviceOn(text).some((advice) => advice.text.includes('unbounded'));
    expect([log, log.replace(/(Objective\.+: +)-(\S+ +)-/, '$1$2')].map(isCalledUnbounded)).toEqual([true, false]);
  });

  test('the log alone shows that the Hessian is approximated', () => {
    const log = NO_STEP.replace(/(Lagrangian Hessian(?:\.+:| evaluations +=) *)\d+/g, '$10');
    expect(curesOn(log)[0]).toBe('limited_memory_max_history 50');
    expect(curesOn(log)).not.toContain('hessian_approximation limited-memory');
  });
});

describe("the user's own options", () => {
  test.each([
    [{ nlp_scaling_method: 'none' }, 'nlp_scaling_method gradient-based'],
    [{ expect_infeasible_problem: 'YES' }, 'expect_infeasible_problem no'],
    [{ jac_d_constant: 'yes' }, 'jac_d_constant no'],
    [{ obj_scaling_factor: 1e8 }, 'obj_scaling_factor 1'],
    [{ obj_scaling_factor: -1e8 }, 'obj_scaling_factor -1'],
  ])('%j is undone first', (options, setting) => expect(curesOn(UNLISTED, options)[0]).toBe(setting));

  test.each([UNLISTED, NO_STEP, withoutList(recordedLog('314-diverging'))])(
    'an adaptive barrier is doubted %#',
    (log) => {
      expect(curesOn(log, { mu_strategy: 'adaptive' })).toContain('mu_strategy monotone');
    },
  );

  test('a default that is spelled out, and an option with no bearing on the exit, are left alone', () => {
    expect(curesOn(UNLISTED, { nlp_scaling_method: 'Gradient-Based', max_soc: 0 })).toEqual(curesOn(UNLISTED));
    expect(curesOn(UNLISTED, { obj_scaling_factor: -1 })).toEqual(curesOn(UNLISTED));
  });

  test('a cure with no record says so', () => {
    const [, cure] = adviceOn(UNLISTED, { nlp_scaling_method: 'none' });
    expect([cure.record, cure.text]).toEqual([undefined, expect.stringMatching(/No similar test run tried it\.$/)]);
  });

  test.each([
    ['pyomo', 'hessian_approximation exact'],
    ['yalmip', 'limited_memory_max_history 50'],
    ['cyipopt', 'limited_memory_max_history 50'],
  ])('an approximate Hessian under %s is answered by %s', (hostId, setting) => {
    const [run] = readLog(NO_STEP.replace(/(Lagrangian Hessian(?:\.+:| evaluations +=) *)\d+/g, '$10'));
    expect(settingOf(curesFor(factsOf(run, { hostId }))[0])).toBe(setting);
  });
});

test.each([
  ['AMPL or Pyomo', (log) => `Ipopt 3.14.19: \n${log}`],
  ['an AMPL command line', (log) => `Ipopt 3.14.19: tol=1e-8\n${log}`],
  ['CasADi', (log) => `${log}  nlp_grad_f  |  31.00us (  2.58us)  30.1us (  2.51us)        12\n`],
  ['MATPOWER', (log) => `MATPOWER Version 8.1, 12-Jul-2025\n${log}`],
  ['JuMP', (log) => `${log}* Status\n  Termination status : LOCALLY_INFEASIBLE\n`],
])("a log of %s casts no doubt on the user's derivatives", (_, underHost) => {
  const doubts = (log) => adviceOn(log).some(({ text }) => /wrong|check your/.test(text));
  for (const log of [UNLISTED, NO_STEP, recordedLog('314-derivative-test')])
    expect([doubts(log), doubts(underHost(log))]).toEqual([true, false]);
});

test('nothing is advised that is in force, that the release lacks, or that a rule calls idle or conflicting', () => {
  const logs = fs
    .readdirSync('test/recorded/logs')
    .flatMap((name) => (name.endsWith('.log') ? withoutList(recordedLog(path.parse(name).name)) : []))
    .filter((log) => explained(log).length === 1 && explained(log)[0].advice.length > 0 && !log.includes('List of'));
  const choices = {
    mu_strategy: ['adaptive', 'monotone'],
    mu_oracle: ['probing', 'loqo'],
    mu_init: [1e-6],
    obj_scaling_factor: [-1, -1e3, 1e3],
    mehrotra_algorithm: ['yes'],
    nlp_scaling_method: ['none', 'gradient-based'],
    nlp_scaling_max_gradient: [1, 1e4],
    line_search_method: ['cg-penalty', 'penalty'],
    warm_start_init_point: ['yes'],
    start_with_resto: ['yes'],
    accept_every_trial_step: ['yes'],
    least_square_init_primal: ['yes'],
    limited_memory_max_history: [50, 3],
    limited_memory_update_type: ['sr1'],
    bound_push: [1, 1e-8],
    bound_relax_factor: [0],
    acceptable_iter: [0],
    perturb_always_cd: ['yes'],
    derivative_test: ['first-order'],
    check_derivatives_for_naninf: ['yes'],
  };
  const entries = Object.entries(choices).flatMap(([name, values]) => values.map((value) => [name, value]));
  const given = fc.shuffledSubarray(entries, { maxLength: 6 }).map(Object.fromEntries);
  const versions = fc.constantFrom('3.8.3', '3.9.3', '3.10.4', '3.11.9', '3.12.13', '3.13.4', '3.14.19');
  const complaints = (options, version) =>
    optionFile(
      Object.entries(options).reduce((text, pair) => `${text}${pair.join(' ')}\n`, ''),
      { version },
    )
      .findings()
      .map(({ code, message, at }) => ({ code, message, line: at.text.slice(0, at.start).split('\n').length - 1 }));
  let advised = 0;
  fc.assert(
    fc.property(fc.constantFrom(...logs), given, versions, fc.boolean(), (log, chosen, version, hasHessian) => {
      fc.pre(log.includes('This is Ipopt version'));
      const options = hasHessian ? chosen : { ...chosen, hessian_approximation: 'limited-memory' };
      const text = log
        .replace(/(This is Ipopt version )[\d.]+/, `$1${version}`)
        .replace(/(Lagrangian Hessian(?:\.+:| evaluations +=) *)\d+/g, hasHessian ? '$&' : '$10');
      const [facts] = explained(text, options);
      const before = complaints(options, version);
      for (const { changes } of [...facts.advice, ...curesFor(facts)]) {
        const changed = { ...options };
        for (const { option, value } of changes) {
          expect(options[option]).not.toBe(value);
          changed[option] = value;
          advised++;
        }
        const lines = changes.map(({ option }) => Object.keys(changed).indexOf(option));
        const isNewConflict = ({ code, message }) =>
          code === 'conflicting-options' && !before.some((old) => old.code === code && old.message === message);
        const isOnAdvice = ({ code, line }) => code !== 'conflicting-options' && lines.includes(line);
        expect(complaints(changed, version).filter((one) => isNewConflict(one) || isOnAdvice(one))).toEqual([]);
      }
    }),
    seeded(400),
  );
  expect(advised).toBeGreaterThan(400);
});

test('a linear solver that the build lacks is not advised, and the missing library is still named', () => {
  const [run] = readLog(recordedLog('314-missing-hsl'));
  const adviceWith = (solvers) => {
    const values = solvers.map((solver) => `    - ${solver}  [a solver]\n`).join('');
    const listing = parseListing(`linear_solver ("ma27")\n   The solver.\n   Possible values:\n${values}`);
    const catalog = extendCatalog(factsOf(run).catalog, { listing, extraOptions: [] });
    return curesFor(factsOf(run, { catalog })).map((cure) => [settingOf(cure), /library/.test(cure.text)]);
  };
  expect(adviceWith(['ma27', 'ma57', 'mumps'])).toEqual([['linear_solver mumps', true]]);
  expect(adviceWith(['ma27', 'ma57'])).toEqual([['', true]]);
});

describe('a run against the one before', () => {
  const resultIn = (log) => resultOf(explained(log)[0]);
  const ending = (log, scaled, unscaled = scaled) =>
    resultIn(log.replace(/(Objective\.+:).*/, `$1 ${scaled.toFixed(9)}e+00 ${unscaled.toFixed(9)}e+00`));
  const STOPPED = SOLVED_RERUN.replace('Optimal Solution Found', 'Maximum Number of Iterations Exceeded');

  test.each([
    ['a higher objective', ending(STOPPED, 1), ending(SOLVED_RERUN, 2), true],
    ['a lower one', ending(STOPPED, 2), ending(SOLVED_RERUN, 1), false],
    ['one within a thousandth', ending(STOPPED, 1), ending(SOLVED_RERUN, 1.0005), false],
    ['one within the noise about zero', ending(STOPPED, 0), ending(SOLVED_RERUN, 1e-8), false],
    ['a lower one when maximising', ending(STOPPED, -2, 2), ending(SOLVED_RERUN, -1, 1), true],
    ['a higher one than at an infeasible point', ending(INFEASIBLE, 1), ending(SOLVED_RERUN, 2), false],
    ['a higher one of another problem', ending(STOPPED, 1), ending(recordedLog('314-success'), 2), false],
  ])('a success with %s', (_, before, now, worse) =>
    expect(compare(before, now)).toMatchObject({ solved: true, worse }),
  );
});

describe('the record', () => {
  const [facts] = explained(INFEASIBLE);
  const CHANGES = {
    scale: { nlp_scaling_max_gradient: 1 },
    resto: { start_with_resto: 'yes' },
    push: { bound_frac: 0.3, bound_push: 1 },
  };
  const run = (problem, ...solving) =>
    recordedRun(
      problem,
      facts,
      Object.entries(CHANGES).map(([name, changes]) => ({
        changes,
        outcome: solving.includes(name) ? 'solved' : 'failed',
      })),
    );

  test.each([
    [0, 19, 'runs, no better than chance.'],
    [2, 20, 'runs, little better than chance.'],
    [5, 20, 'runs.'],
    [2, 3, 'runs, which is thin evidence.'],
  ])('%i of %i ends in "%s"', (solved, tried, ending) => {
    const [cure] = curesFor(facts, {});
    const { text } = withRecord(cure, [{ setting: settingOf(cure), solved, tried, worse: 0 }]);
    expect(text.slice(-ending.length)).toBe(ending);
  });

  test('the second cure is the best for what the first leaves', () => {
    const runs = [
      run('A', 'scale', 'resto'),
      run('B', 'scale', 'resto'),
      run('C', 'resto'),
      run('D', 'push'),
      run('E'),
    ];
    const { cures, ...totals } = recordOf(runs).infeasible;
    expect(totals).toEqual({ runs: 5, rescued: 4 });
    expect(cures.map(({ setting, solved, tried }) => `${setting}: ${solved}/${tried}`)).toEqual([
      'start_with_resto yes: 3/5',
      'bound_push 1 and bound_frac 0.3: 1/5',
      'nlp_scaling_max_gradient 1: 2/5',
    ]);
  });

  test('a family has no say in the record that it is judged by', () => {
    const runs = [run('FLOSP2HH', 'push'), run('FLOSP2HL', 'push'), run('OTHER', 'resto')];
    expect(runs.map((one) => triesNeeded(one, recordOf(runs.slice(0, 2)))).slice(0, 2)).toEqual([1, 1]);
    expect(crossValidate(runs).filter((tries) => tries === 1)).toEqual([]);
    expect(familyOf('SSCOSINE')).toBe(familyOf('SCOSINE'));
  });
});
