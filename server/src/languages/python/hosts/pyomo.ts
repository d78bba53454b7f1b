/** Pyomo's `SolverFactory`, and IDAES's `get_solver`. Values reach the Ipopt executable as text. */
import { because } from '../../../model/cause';
import type { Layer } from '../../../model/host';
import {
  applyOptionFile,
  layOptionFiles,
  USUAL_OPTION_FILE,
  type OptionFileUse,
} from '../../../model/option-file-layer';
import { information } from '../../../model/solve';
import { lostOption } from '../../../rules/scripts/lost-option';
import { misplacedOption } from '../../../rules/scripts/misplaced-option';
import { refusedCall } from '../../../rules/scripts/refused-call';
import { excerpt } from '../../../text/wording';
import { argument } from '../evaluation/calls';
import { contentsOf, dictOf, EMPTY, update, type Contents } from '../evaluation/dicts';
import type { Table } from '../evaluation/heap';
import { truthOf } from '../evaluation/operators';
import type { Builtin, Call } from '../evaluation/run';
import {
  ABSENT,
  candidatesOf,
  causeOf,
  either,
  filterCandidates,
  float,
  inherited,
  int,
  mapCandidates,
  mayBeAbsent,
  present,
  str,
  tableValue,
  textOf,
  type Value,
} from '../evaluation/values';
import { renameKey } from '../literals';
import { faultsAt, type Facts, type Fault, type Library, type Recorder, type Watched } from '../recorder';
import type { ValueStack } from '../value-stack';
import {
  driverNamed,
  FILE_KEY,
  goesToFile,
  hasClassicInterface,
  hostFor,
  LAYERS,
  optionFor,
  type Driver,
} from './pyomo-drivers';
import { keyFaults } from './pyomo-keys';

const PAIR = /([^\s=]+)(?:\s*=\s*|\s+)("[^"]*"|'[^']*'|\S*)/dg;

interface Solver extends Watched {
  readonly driver: Driver;
}

/** Reads 'tol=1e-6 max_iter=50'. */
function pairsIn(value: Value | undefined): Contents {
  if (value?.kind !== 'str') return { ...EMPTY, rest: causeOf(value) };
  const { text, spelt, site } = value;
  const whole = spelt && spelt.end - spelt.start === text.length ? spelt : undefined;
  const place = ([from, to] = [0, 0]): typeof spelt =>
    whole && { ...whole, start: whole.start + from, end: whole.start + to };
  const entries = [...text.matchAll(PAIR)].map(({ 1: key = '', 2: token = '', indices = [] }) => {
    const at = place(indices[0]) ?? site?.at ?? value.literal;
    const own = at && { at, name: place(indices[1]), value: place(indices[2]), isInString: true };
    return [key, { ...str(token.replace(/^(['"])(.*)\1$/, '$2')), site: own }] as const;
  });
  return { entries: new Map(entries) };
}

export function pyomo(recorder: Recorder): Library {
  const { run, catalog, files } = recorder;
  let isFactoryConfigured = false;

  const attributeOf = (object: Value | undefined, name: string): Value | undefined =>
    object?.kind === 'table' ? present(object.table.entries.get(name)) : undefined;

  function merge(options: Value | undefined, contents: Contents): void {
    for (const table of candidatesOf(options ?? ABSENT).flatMap((one) => dictOf(one) ?? []))
      update(run, table, contents);
  }

  /** Among keywords or attributes, those that were meant for Ipopt. */
  function strays(entries: ReadonlyMap<string, Value>, others: RegExp): [string, Value][] {
    return [...entries].filter(([name]) => catalog.get(name) ?? others.test(name));
  }

  /** A file that Pyomo writes takes the place of ipopt.opt. */
  function readFile(
    driver: Driver,
    call: Call,
    stack: ValueStack,
    entries: ReadonlyMap<string, Value>,
    faults: Fault[],
  ): OptionFileUse[] {
    const hiding = [...entries].filter(([key]) => goesToFile(driver, key));
    const sure = hiding.find(([, value]) => !mayBeAbsent(value));
    const [key, value] = sure ?? hiding[0] ?? [];
    if (driver === 'appsi') return [];
    if (key === undefined) return applyOptionFile(stack, call.at, files.open);
    const use = files.open(USUAL_OPTION_FILE);
    const message = `For ${excerpt(key)}, Pyomo writes an option file of its own, so Ipopt reads nothing of ${USUAL_OPTION_FILE}.`;
    if (use?.file?.firstEntries.size ?? use?.doubt) faults.push(...faultsAt(lostOption, value, () => ({ message })));
    if (sure || !use) return [];
    layOptionFiles(stack, use.file ? [use.file] : [], 2, causeOf(value));
    return [use, { path: 'a temporary one', doubt: causeOf(value) }];
  }

  function solve(solver: Solver, object: Table, call: Call, facts: Facts): void {
    const { driver, host, nameOf, isGuess } = solver;
    const [self, keyword] = [
      tableValue(object),
      (name: string): Value | undefined => present(call.keywords.entries.get(name)),
    ];
    const [config, isClassic] = [attributeOf(self, 'config'), hasClassicInterface(driver)];
    const own = driver === 'class' ? attributeOf(config, 'solver_options') : attributeOf(self, 'options');
    const given = isClassic ? keyword('options') : (keyword('solver_options') ?? keyword('options'));
    const passed = { ...contentsOf(run, given), ...(call.keywords.rest && { rest: call.keywords.rest }) };
    const newLimit = driver === 'class' ? keyword('time_limit') : driver === 'v2' ? keyword('timelimit') : undefined;
    const limit = filterCandidates(
      newLimit ?? attributeOf(config, 'time_limit') ?? ABSENT,
      ({ kind }) => kind !== 'none',
    );
    const layers: [Layer, Contents][] = [
      [LAYERS.environment, driver === 'cyipopt' ? EMPTY : pairsIn(run.environment.entries.get('ipopt_options'))],
      [LAYERS.options, contentsOf(run, own)],
      [LAYERS.solve, passed],
      [LAYERS.string, isClassic ? pairsIn(keyword('options_string')) : EMPTY],
      [LAYERS.timeLimit, { entries: new Map(limit && present(limit) ? [['max_cpu_time', limit]] : []) }],
    ];
    const stack = recorder.stackFor(host, call);
    const named = ({ entries }: Contents, isFileKey: boolean): [string, Value][] =>
      [...entries].flatMap(([key, value]) => {
        const name = key.startsWith(FILE_KEY) === isFileKey ? nameOf(key) : undefined;
        return name === undefined ? [] : [[name, value]];
      });
    for (const [layer, contents] of layers) stack.add(layer, named(contents, false), contents.rest);
    for (const [, contents] of layers) stack.add(LAYERS.fileKeys, named(contents, true));
    const entries = new Map(layers.flatMap(([, contents]) => [...contents.entries]));
    const faults = [
      ...keyFaults(catalog, driver, entries),
      ...strays(call.keywords.entries, isClassic ? /^solver_options$/ : /^$/).flatMap(([name, value]) =>
        faultsAt(refusedCall, value, (site) => ({
          message: `Pyomo's solve has no keyword ${name}, and stops with an error. Ipopt's options go in ${driver === 'class' ? 'solver_' : ''}options={...}.`,
          fixes: name === 'solver_options' ? renameKey(site, name, 'options') : [],
        })),
      ),
      ...strays(isClassic ? object.entries : EMPTY.entries, /^(?:option|opts|Options|\w+_options)$/).flatMap(
        ([name, value]) =>
          faultsAt(misplacedOption, value, (site) => ({
            message: `Pyomo never reads the solver's ${name}, so Ipopt does not get it. Ipopt's options go in options.`,
            fixes: catalog.get(name) ? [] : renameKey(site, name, 'options'),
          })),
      ),
    ];
    const notices = information(
      isClassic && keyword('timelimit') && 'timelimit ends the process from outside. It sets no option of Ipopt.',
      driver !== 'appsi' &&
        [...entries].some(([key, value]) => goesToFile(driver, key) && !mayBeAbsent(value)) &&
        `Pyomo writes an option file of its own, so ${USUAL_OPTION_FILE} is not read.`,
      driver === 'appsi' && `This interface names an option file of its own, so ${USUAL_OPTION_FILE} is never read.`,
    );
    const known: Facts = { usesIpopt: isGuess ? null : true, faults: () => faults, notices: () => notices, ...facts };
    const taker = recorder.solve(call, stack, known, () => readFile(driver, call, stack, entries, faults));
    for (const dict of [own, given]) recorder.watch(dict, { ...solver, taker: facts.kind ? undefined : taker });
    // With ipopt_v2, what a solve is given stays for the later ones.
    if (driver === 'v2') merge(own, passed);
    if (driver === 'v2' && newLimit && config?.kind === 'table') run.heap.set(config.table, 'time_limit', newLimit);
  }

  function create(call: Call, driver: Driver, given: Value | undefined, isIdaes: boolean, isGuess = false): Value {
    const host = hostFor(driver, isIdaes);
    const solver: Solver = { driver, host, isGuess, nameOf: (key) => optionFor(driver, key, catalog) };
    const [options, config] = [run.heap.make('namespace'), run.heap.make('object')];
    const setOptions: Builtin = ({ args: [what = ABSENT] }): undefined => {
      const { entries, rest } = what.kind === 'str' ? pairsIn(what) : contentsOf(run, what);
      const kept = [...entries].map(
        ([key, value]) => [key, mapCandidates(value, (one) => (one.kind === 'none' ? ABSENT : one))] as const,
      );
      merge(object.entries.get('options'), { entries: new Map(kept), rest });
    };
    const object = recorder.makeSolver(call, (...args) => solve(solver, ...args), { set_options: setOptions });
    const configured = files.exists('idaes.conf') ? because.mayReplace(call.at, 'idaes.conf') : undefined;
    for (const [name, usual] of host.defaults) {
      const value = typeof usual === 'string' ? str(usual) : Number.isInteger(usual) ? int(usual) : float(usual);
      run.heap.set(options, name, configured ? either([value, inherited(configured)], configured) : value);
    }
    update(run, options, contentsOf(run, given));
    run.heap.set(object, 'options', tableValue(options));
    if (driver === 'appsi') run.heap.set(object, 'ipopt_options', tableValue(options));
    if (!hasClassicInterface(driver)) {
      config.methods = new Map();
      run.heap.set(object, 'config', tableValue(config));
      run.heap.set(config, driver === 'cyipopt' ? 'options' : 'solver_options', tableValue(options));
      run.heap.set(
        config,
        'time_limit',
        driver === 'cyipopt' ? ABSENT : (call.keywords.entries.get('time_limit') ?? ABSENT),
      );
    }
    for (const dict of [tableValue(options), given]) recorder.watch(dict, solver);
    return tableValue(object);
  }

  /** Ipopt must be among the names that it may be. If others are too, the keys may be meant for those. */
  function createNamed(call: Call, name: Value, make: (driver: Driver, isGuess: boolean) => Value): Value | undefined {
    const drivers = candidatesOf(name).map((one) => driverNamed(textOf(one) ?? ''));
    const driver = drivers.find(Boolean);
    const isNew = driver === 'classic' && call.path?.includes('.contrib.solver');
    return (
      driver &&
      make(
        isNew ? 'class' : driver,
        drivers.some((other) => other !== driver),
      )
    );
  }

  const factory: Builtin = (call) =>
    createNamed(call, argument(call, 0, '_name'), (driver, isGuess) => {
      const { entries, rest } = call.keywords;
      const isClassic = hasClassicInterface(driver);
      for (const [name, value] of isClassic && !isGuess ? strays(entries, /^solver_options$/) : []) {
        const message = `SolverFactory ignores ${name}, so Ipopt does not get it. Ipopt's options go in options={...}.`;
        for (const { at } of faultsAt(misplacedOption, value, () => ({ message })))
          recorder.report(misplacedOption, { at, message });
      }
      const given = entries.get('options') ?? (isClassic ? undefined : entries.get('solver_options'));
      return create(call, driver, given ?? (rest && inherited(rest)), isFactoryConfigured, isGuess);
    });

  const getSolver: Builtin = (call) => {
    const isGiven = (value: Value): Value | undefined =>
      filterCandidates(value, ({ kind }) => kind !== 'none' && kind !== 'absent');
    const name = mapCandidates(argument(call, 0, 'solver'), (one) =>
      isGiven(one) && textOf(one) !== 'default' ? one : str('ipopt'),
    );
    const given = isGiven(argument(call, 1, 'solver_options')) ?? isGiven(argument(call, 3, 'options'));
    return createNamed(call, name, (driver, isGuess) => create(call, driver, given, true, isGuess));
  };

  return {
    functions: {
      'pyomo.SolverFactory': factory,
      SolverFactory: factory,
      'pyomo.Ipopt': (call) =>
        create(
          call,
          call.path?.includes('appsi') ? 'appsi' : 'class',
          call.keywords.entries.get('solver_options'),
          false,
        ),
      'idaes.get_solver': getSolver,
      'idaes.use_idaes_solver_configuration_defaults'(call): undefined {
        if (run.mode === 'real')
          isFactoryConfigured = truthOf(run, present(argument(call, 0, 'b')) ?? int(1)) !== false;
      },
    },
  };
}
