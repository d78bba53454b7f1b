/** What we say that Ipopt does, where that is not what its own documentation says. */
import { describe, expect, test } from 'vitest';
import { stockCatalog } from '../../server/src/catalog/catalog';
import { defaultInEffect } from '../../server/src/catalog/interactions/option-set';
import { showDefault } from '../../server/src/catalog/option';
import { parseRelease, SERIES } from '../../server/src/catalog/release';
import { choicesFor } from '../../server/src/features/completions';
import { briefOf, documentOption } from '../../server/src/features/documentation';
import { PLAIN_TEXT } from '../../server/src/features/markup';
import { optionFile } from '../support/project';

const catalog = stockCatalog('3.14.19');
const setOf = (values) => ({ catalog, valueOf: (name) => values[name] });
const defaultLines = (option, surroundings?) =>
  documentOption(PLAIN_TEXT, option, surroundings).match(/Default.*: .*/g);

describe('the default', () => {
  test.each([
    ['tol', '1e-8'],
    ['warm_start_bound_push', '0.01, the value of bound_push (Ipopt lists 0.001)'],
    ['warm_start_slack_bound_frac', '0.01, the value of bound_frac (Ipopt lists 0.001)'],
    ['file_print_level', '5, the value of print_level'],
    ['mu_max', 'mu_max_fact times the first average complementarity (Ipopt lists 1e5)'],
    ['mumps_pivtolmax', '0.1, or mumps_pivtol if that is larger'],
    ['linear_solver', 'depends on the build (mumps without HSL, ma27 with HSL linked in)'],
    ['linear_system_scaling', 'depends on the build (none without HSL, mc19 with HSL linked in)'],
    ['hsllib', 'libhsl.so on Linux, libhsl.dylib on macOS, libhsl.dll on Windows'],
  ])('of %s, with no other option set', (name, expected) => {
    for (const surroundings of [undefined, { set: setOf({}) }])
      expect(defaultLines(catalog.get(name), surroundings)).toEqual([`Default: ${expected}`]);
  });

  test.each(SERIES)('a rule that starts from the listed default quotes that of %s', (series) => {
    const options = stockCatalog(parseRelease(series)).options.filter(({ name }) =>
      /^(?:(?:ma27|ma57|mumps|wsmp)_pivtolmax|required_infeasibility_reduction)$/.test(name),
    );
    expect(options).toHaveLength(5);
    for (const option of options) expect(defaultLines(option)[0]).toContain(`Default: ${showDefault(option)}, `);
  });

  test('completion does not pass off the listed one as the one in effect', () => {
    expect(briefOf(catalog.get('warm_start_bound_push'))).toBe('real, default as bound_push');
    expect(briefOf(catalog.get('mu_max'))).toBe('real, default varies');
    expect(choicesFor(catalog.get('mu_max'))).toEqual([{ value: '1e5', note: 'listed default, not always used' }]);
    expect(choicesFor(catalog.get('linear_solver'))).toContainEqual({ value: 'mumps', note: 'default without HSL' });
  });

  test.each([
    ['resto.mu_strategy', { mehrotra_algorithm: 'yes' }, 'monotone'],
    ['resto.mu_strategy', { mehrotra_algorithm: 'yes', hessian_approximation: 'limited-memory' }, 'adaptive'],
    ['resto.mu_oracle', { mehrotra_algorithm: 'yes' }, 'quality-function'],
    ['wsmp_pivtol', { wsmp_iterative: 'yes' }, 1e-3],
    ['wsmp_ordering_option2', { wsmp_iterative: 'yes' }, 0],
    ['resto.start_with_resto', { start_with_resto: 'yes' }, 'no'],
    ['resto.expect_infeasible_problem', { expect_infeasible_problem: 'yes' }, 'no'],
  ])('of %s under %j', (name, values, expected) => {
    expect(defaultInEffect(setOf(values), name).value).toBe(expected);
  });
});

test.each([
  ['linear_solver ma57', '3.14', /accepts the value, and fails when the solve starts, unless .* hsllib names/],
  ['nlp_scaling_method equilibration-based', '3.14', /fails when the solve starts, unless .* hsllib names/],
  ['linear_solver pardiso', '3.14', /fails when the solve starts, unless .* pardisolib names/],
  ['linear_solver wsmp', '3.14', /refuses the value/],
  ['dependency_detector ma28', '3.14', /refuses the value/],
  ['linear_solver ma57', '3.12', /accepts the value, and fails when the solve starts\.$/],
  ['linear_solver wsmp', '3.13', /accepts the value, and fails when the solve starts\.$/],
  ['nlp_scaling_method user-scaling', '3.14', /Through the C interface .* runs unscaled/],
  ['mehrotra_algorithm yes', '3.14', /crashes .* sets mu_strategy or hessian_approximation/],
  ['mehrotra_algorithm yes\nmu_strategy adaptive\nresto.mu_strategy monotone', '3.14', /crashes if the restoration/],
])('%j on %s says what happens', (text, version, expected) => {
  const { diagnostics } = optionFile(`${text}\n`, { version });
  expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringMatching(expected)]);
});

test.each([
  'mehrotra_algorithm yes\nhessian_approximation limited-memory',
  'mehrotra_algorithm yes\nresto.mehrotra_algorithm no',
  'mehrotra_algorithm yes\nmu_strategy adaptive\nresto.mu_oracle quality-function',
  'resto.mu_init 1e-4',
])('%j works as written', (text) => {
  expect(optionFile(`${text}\n`).problems).toEqual([]);
});
