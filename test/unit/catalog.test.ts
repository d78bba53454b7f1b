import { describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { recordRelease } from '../../scripts/record-release';
import { stockCatalog } from '../../server/src/catalog/catalog';
import { DESCRIPTIONS } from '../../server/src/catalog/description-files';
import { CHANGED_DEFAULTS } from '../../server/src/catalog/interactions/changed-defaults';
import { namesIn } from '../../server/src/catalog/interactions/condition';
import { CONFLICTS } from '../../server/src/catalog/interactions/conflicts';
import { conditionsFor } from '../../server/src/catalog/interactions/relevance';
import { parseListing } from '../../server/src/catalog/listing';
import { RECORDS } from '../../server/src/catalog/records';
import { NEWEST_SERIES, parseRelease, SERIES } from '../../server/src/catalog/release';
import { parseConfig } from '../../server/src/features/config';
import { MATPOWER_VERSIONS } from '../../server/src/hosts/matpower-versions';
import { optionFile } from '../support/project';

const LISTING = `This is a fork.

### Termination ###

tol                                    0 <  (      1e-05) <  +inf      
   How close is close enough.

max_iter                               0 <= (        100) <  +inf      
   A budget
   in two lines.
     And the details.

### Mine ###

grid_passes                            1 <= (          2) <= 9         
   Advanced option for expert users.
   Sweeps over the grid.

a_very_long_name_for_a_choice_("fast")
   Which way.
   Possible values:
    - fast                    [in a
                               hurry]
    - slow                   

linear_solver                 ("mine")
   Who factors.
   Possible values:
    - mine                    [ours]
    - mumps                   [theirs]
`;

test('each series has as many options as its real build', () => {
  expect(SERIES.slice(0, 7).map((series) => stockCatalog(parseRelease(series)).options.length)).toEqual([
    301, 304, 313, 333, 335, 335, 375,
  ]);
});

test.each([
  ['3.8.1', 'ma57_pre_alloc', 3],
  ['3.8.2', 'ma57_pre_alloc', 1.05],
  ['3.13.4', 'max_cpu_time', 1e6],
  ['3.14.0', 'max_cpu_time', 1e20],
])('in %s, %s defaults to %s', (release, name, value) => {
  expect(stockCatalog(release).get(name).default).toBe(value);
});

test('every option and every value is explained, and nothing else is', () => {
  const descriptions = DESCRIPTIONS;
  expect([...descriptions.keys()].sort()).toEqual([...RECORDS.keys()].sort());
  for (const [name, { values = [] }] of RECORDS) {
    const text = descriptions.get(name);
    expect(text.summary, name).toMatch(/^.{10,90}$/);
    expect(text.description.length, name).toBeGreaterThan(40);
    expect(Object.keys(text.values ?? {}).sort(), name).toEqual(values.toSorted());
  }
});

test('the tables across options name only real options and values', () => {
  const conditions = [
    ...CONFLICTS.map(({ when }) => when),
    ...CHANGED_DEFAULTS.flatMap(({ when }) => when ?? []),
    ...stockCatalog('3.14.19').options.flatMap(conditionsFor),
  ];
  const leaves = (condition) => condition.parts?.flatMap(leaves) ?? [condition];
  const recordOf = (name) => RECORDS.get(name.replace('resto.', ''));
  const names = [
    ...conditions.flatMap(namesIn),
    ...CONFLICTS.flatMap(({ blame }) => blame),
    ...CHANGED_DEFAULTS.map(({ name }) => name),
  ];
  expect(names.filter((name) => !recordOf(name))).toEqual([]);
  expect(
    conditions
      .flatMap(leaves)
      .filter(({ name, values = [] }) => values.some((value) => !recordOf(name).values.includes(value))),
  ).toEqual([]);
});

describe("the user's own listing", () => {
  test('is parsed', () => {
    expect(parseListing(LISTING.replaceAll('\n', '\r\n'))).toMatchObject([
      { name: 'tol', type: 'number', default: 1e-5, range: { lower: 0, lowerStrict: true, upper: Infinity } },
      {
        name: 'max_iter',
        type: 'unsure',
        text: { summary: 'A budget in two lines.', description: 'And the details.' },
      },
      {
        name: 'grid_passes',
        category: 'Mine',
        advanced: true,
        range: { upper: 9, upperStrict: false },
        text: { summary: 'Sweeps over the grid.' },
      },
      {
        name: 'a_very_long_name_for_a_choice_',
        default: 'fast',
        values: ['fast', 'slow'],
        text: { values: { fast: 'in a hurry' } },
      },
      { name: 'linear_solver', values: ['mine', 'mumps'] },
    ]);
  });

  test('is laid over the catalog, and takes no option away', () => {
    const text = `grid_passes 10\nlinear_solver mine\nsb yes\nmax_iter 1e3\n//- mine.txt\n${LISTING}`;
    const { problems, file } = optionFile(text, { optionsListing: 'mine.txt' });
    expect(problems).toEqual(['error out-of-range: 10', 'error integer-notation: 1e3']);
    expect(file.catalog.get('tol').default).toBe(1e-5);
  });

  test('records a new release', () => {
    const record = (hints) =>
      recordRelease(RECORDS, parseListing(LISTING), '9.0.0', { integers: [], reals: [], removed: [], ...hints });
    expect(() => record({})).toThrow('Say which grid_passes is');
    const { records, doubts } = record({ integers: ['grid_passes'], removed: ['s_max'] });
    expect(records.get('grid_passes')).toMatchObject({ type: 'integer', since: '9.0.0', range: '[1, 9]' });
    expect(records.get('tol').default).toEqual({ '3.8.0': 1e-8, '9.0.0': 1e-5 });
    expect(records.get('linear_solver')).toMatchObject({
      default: 'ma27',
      valueReleases: { mine: { since: '9.0.0' } },
    });
    expect(records.get('s_max').until).toBe('9.0.0');
    expect(doubts.join()).toContain('--removed print_level');
  });
});

describe('settings', () => {
  const { properties } = manifest.contributes.configuration;

  test("the manifest's defaults and versions are the server's", () => {
    const defaults = Object.fromEntries(
      Object.entries(properties).map(([key, { default: value }]) => [key.replace('ipopt.', ''), value]),
    );
    expect(parseConfig(defaults)).toEqual(parseConfig({}));
    expect(properties['ipopt.version'].default).toBe(NEWEST_SERIES);
    expect(SERIES.filter((series) => !new RegExp(properties['ipopt.version'].pattern).test(series))).toEqual([]);
    expect(properties['ipopt.matpower.version'].enum).toEqual(MATPOWER_VERSIONS);
  });

  test('a bad value is named, and costs only itself', () => {
    const given = {
      version: 3.1,
      extraOptions: ['ok', 7],
      rules: { nope: 'off', separator: 'loud' },
      matpower: { version: '5.1', path: 'lib' },
    };
    const { config, problems } = parseConfig(given);
    expect(config).toEqual({ ...parseConfig({}).config, extraOptions: ['ok'] });
    expect(problems.map(({ key }) => key).sort()).toEqual([
      'extraOptions',
      'matpower.path',
      'matpower.version',
      'rules',
      'rules',
      'version',
    ]);
  });
});
