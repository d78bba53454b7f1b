/** Where each of Pyomo's drivers takes options, and what becomes of those that are put elsewhere. */
import type { Catalog } from '../../../catalog/catalog';
import type { Fault } from '../../../model/finding';
import { misplacedOption } from '../../../rules/scripts/misplaced-option';
import { refusedCall } from '../../../rules/scripts/refused-call';
import { textAt } from '../../../text/source';
import type { Contents } from '../evaluation/dicts';
import type { Table } from '../evaluation/heap';
import { type Value } from '../evaluation/values';
import { renameKey } from '../literals';
import { faultsAt } from '../recorder';
import { hasClassicInterface, type Driver } from './pyomo-drivers';

interface Places {
  /** The attributes of the solver that hold its options. */
  readonly own: readonly string[];
  /** The same, of its `config`. */
  readonly config: readonly string[];
  /** The keywords that take options when the solver is made, and when it solves. */
  readonly create: readonly string[];
  readonly solve: readonly string[];
  /** The keyword of `solve` that sets max_cpu_time. */
  readonly timeLimit?: string;
}

const CLASSIC: Places = { own: ['options'], config: [], create: ['options'], solve: ['options'] };

export const PLACES: Readonly<Record<Driver, Places>> = {
  classic: CLASSIC,
  generic: CLASSIC,
  v2: {
    own: ['options'],
    config: ['solver_options'],
    create: ['options', 'solver_options'],
    solve: ['options', 'solver_options'],
    timeLimit: 'timelimit',
  },
  class: {
    own: [],
    config: ['solver_options'],
    create: ['solver_options'],
    solve: ['solver_options'],
    timeLimit: 'time_limit',
  },
  appsi: { own: ['options', 'ipopt_options'], config: [], create: [], solve: ['options'], timeLimit: 'timelimit' },
  'appsi-class': { own: ['ipopt_options'], config: [], create: [], solve: [] },
  cyipopt: { own: [], config: ['options'], create: ['options'], solve: ['options'] },
};

/** What one newer driver or another calls its options. */
export const OPTION_ATTRIBUTES = ['options', 'solver_options', 'ipopt_options'];
const TIME_KEYWORDS = ['timelimit', 'time_limit'];
const MEANT_FOR_OPTIONS = /^(?:options?|opts|Options|\w+_options)$/;

/** As a script spells it after the solver's name. */
export function homeOf(driver: Driver): string {
  const { own, config } = PLACES[driver];
  return own[0] ?? `config.${config[0]}`;
}

function keywordFaults(
  catalog: Catalog,
  driver: Driver,
  call: 'create' | 'solve',
  { entries }: Contents,
  timeLimit: string | undefined,
): Fault[] {
  const accepted = PLACES[driver][call];
  const [usual] = accepted;
  const subject = call === 'solve' ? "Pyomo's solve" : 'This solver of Pyomo';
  const suspects = hasClassicInterface(driver)
    ? ['solver_options']
    : [...OPTION_ATTRIBUTES, ...TIME_KEYWORDS, 'options_string'];
  const refuse = (name: string, advice: string, meant?: string): Fault[] =>
    faultsAt(refusedCall, entries.get(name), (site) => ({
      cause: `${subject} has no keyword ${name}`,
      advice,
      fixes: meant && !entries.has(meant) ? renameKey(site, meant, name) : [],
    }));
  const faults = [...entries.keys()].flatMap((name) => {
    if (accepted.includes(name) || name === timeLimit || !(catalog.get(name) ?? suspects.includes(name))) return [];
    if (TIME_KEYWORDS.includes(name))
      return refuse(name, timeLimit ? `Write ${timeLimit}.` : 'Set the option max_cpu_time.', timeLimit);
    const advice = `Ipopt's options go in ${usual ? `${usual}={...}` : `the solver's ${homeOf(driver)}`}.`;
    return refuse(name, advice, OPTION_ATTRIBUTES.includes(name) ? usual : undefined);
  });
  const [, second] = accepted.map((name) => entries.get(name)).filter((value) => value?.kind === 'table');
  const cause = 'Pyomo takes only one of options and solver_options';
  return [...faults, ...faultsAt(refusedCall, second, () => ({ cause }))];
}

/** The classic driver ignores a keyword that it does not know. The others stop. */
export function creationFaults(catalog: Catalog, driver: Driver, keywords: Contents): Fault[] {
  const timeLimit = driver === 'v2' || driver === 'class' ? 'time_limit' : undefined;
  if (!hasClassicInterface(driver)) return keywordFaults(catalog, driver, 'create', keywords, timeLimit);
  return [...keywords.entries]
    .filter(([name]) => catalog.get(name) ?? name === 'solver_options')
    .flatMap(([name, value]) =>
      faultsAt(misplacedOption, value, () => ({ reader: 'SolverFactory', name, home: 'options={...}' })),
    );
}

export function solveFaults(catalog: Catalog, driver: Driver, keywords: Contents): Fault[] {
  return keywordFaults(catalog, driver, 'solve', keywords, PLACES[driver].timeLimit);
}

/** A solver takes any attribute, and never reads it. Its `config` refuses one that it does not declare. */
export function attributeFaults(catalog: Catalog, driver: Driver, solver: Table, config: Table): Fault[] {
  const home = homeOf(driver);
  const strays = ({ entries }: Table, known: readonly string[]): [string, Value][] =>
    [...entries].filter(([name]) => !known.includes(name) && (catalog.get(name) ?? MEANT_FOR_OPTIONS.test(name)));
  const unread = strays(solver, PLACES[driver].own).flatMap(([name, value]) =>
    faultsAt(misplacedOption, value, (site) => ({
      reader: 'Pyomo',
      name: `the solver's ${name}`,
      home,
      fixes: catalog.get(name) ? [] : renameKey(site, home, name),
    })),
  );
  const undeclared = strays(config, PLACES[driver].config);
  const limit = config.entries.get('time_limit');
  if (limit && driver === 'cyipopt') undeclared.push(['time_limit', limit]);
  const refused = undeclared.flatMap(([name, value]) =>
    faultsAt(refusedCall, value, () => ({
      cause: `This solver's config has no ${name}`,
      advice: `Ipopt's options go in ${home}.`,
    })),
  );
  return [...unread, ...refused];
}

/** For what was stored in `dict`, which stands for an attribute that the solver lacks. */
export function missingAttributeFaults(driver: Driver, attribute: string, dict: Table): Fault[] {
  const refusal = { cause: `This solver has no ${attribute}`, advice: `Ipopt's options go in ${homeOf(driver)}.` };
  return [...dict.entries.values()].flatMap((value) => faultsAt(refusedCall, value, () => refusal));
}

/** For `options.tol = 1` where the options are a plain dict. */
export function dottedKeyFaults(dict: Table): Fault[] {
  return [...dict.entries].flatMap(([key, value]) =>
    faultsAt(refusedCall, value, ({ name }) => {
      const isDotted = name?.source.text[name.start - 1] === '.' && textAt(name) === key;
      return isDotted && { cause: "This solver's options are a plain dict", advice: `Write ['${key}'].` };
    }),
  );
}
