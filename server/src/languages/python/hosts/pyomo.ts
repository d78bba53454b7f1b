/** Pyomo's `SolverFactory`, and IDAES's `get_solver`. Values reach the Ipopt executable as text. */
import { because } from '../../../model/cause';
import type { Fault } from '../../../model/finding';
import type { Layer } from '../../../model/host';
import {
  applyOptionFile,
  layOptionFiles,
  USUAL_OPTION_FILE,
  type OptionFileUse,
} from '../../../model/option-file-layer';
import { information, type Solve } from '../../../model/solve';
import type { OptionStack } from '../../../model/stack';
import { lostOption } from '../../../rules/scripts/lost-option';
import { refusedCall } from '../../../rules/scripts/refused-call';
import { argument } from '../evaluation/functions';
import { contentsOf, dictOf, EMPTY, update, type Contents } from '../evaluation/dicts';
import type { Table } from '../evaluation/heap';
import { SETTER } from '../evaluation/objects';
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
  NONE,
  present,
  str,
  tableValue,
  textOf,
  type Value,
} from '../evaluation/values';
import { faultsAt, type Library, type Recorder, type Watched } from '../recorder';
import type { PythonHost } from '../option-tree';
import { keywordAmong, pairsIn, replacedBySolve, timeLimitOf, withoutNone } from './pyomo-arguments';
import {
  driverNamed,
  FILE_KEY,
  goesToFile,
  hasClassicInterface,
  hostFor,
  idaesHostFor,
  isAppsi,
  LAYERS,
  optionFor,
  type Driver,
} from './pyomo-drivers';
import { keyFaults } from './pyomo-keys';
import {
  attributeFaults,
  creationFaults,
  dottedKeyFaults,
  homeOf,
  missingAttributeFaults,
  OPTION_ATTRIBUTES,
  PLACES,
  solveFaults,
} from './pyomo-places';

interface Solver extends Watched {
  readonly driver: Driver;
  readonly config: Table;
  /** Of what the script has done to it before `call` solves. */
  readonly faultsOfUse: (call: Call) => Fault[];
}

/** The newer packages each have a class Ipopt, and a SolverFactory that makes it. */
function classBehind({ path }: Call): Driver | undefined {
  if (path?.includes('appsi')) return 'appsi-class';
  return path?.includes('.contrib.solver') ? 'class' : undefined;
}

type Choice = Pick<Solver, 'driver' | 'isGuess'>;

/** Ipopt must be among the names that it may be. If others are too, the keys may be meant for those. */
function choiceOf(call: Call, name: Value): Choice | undefined {
  const drivers = candidatesOf(name).map((one) => driverNamed(textOf(one) ?? ''));
  const driver = drivers.find(Boolean);
  const isGuess = drivers.some((other) => other !== driver);
  return driver && { driver: (driver === 'classic' && classBehind(call)) || driver, isGuess };
}

export function pyomo(recorder: Recorder): Library {
  const { run, catalog, files } = recorder;
  let isFactoryConfigured = false;

  function optionsOf({ driver, config }: Solver, object: Table): Value | undefined {
    const { own, config: configured } = PLACES[driver];
    return present(own[0] ? object.entries.get(own[0]) : config.entries.get(configured[0] ?? ''));
  }

  function merge(options: Value | undefined, contents: Contents): void {
    for (const table of candidatesOf(options ?? ABSENT).flatMap((one) => dictOf(one) ?? []))
      update(run, table, contents);
  }

  /** A file that Pyomo writes takes the place of ipopt.opt. */
  function readFile(
    driver: Driver,
    call: Call,
    stack: OptionStack,
    entries: ReadonlyMap<string, Value>,
    faults: Fault[],
  ): OptionFileUse[] {
    const hiding = [...entries].filter(([key]) => goesToFile(driver, key));
    const sure = hiding.find(([, value]) => !mayBeAbsent(value));
    const [key, value] = sure ?? hiding[0] ?? [];
    if (isAppsi(driver)) return [];
    if (key === undefined) return applyOptionFile(stack, call.at, files.open);
    const use = files.open(USUAL_OPTION_FILE);
    if (use?.file?.firstEntries.size ?? use?.doubt)
      faults.push(...faultsAt(lostOption, value, () => ({ kind: 'own-file', name: key }) as const));
    if (sure || !use) return [];
    layOptionFiles(stack, use.file ? [use.file] : [], 2, causeOf(value));
    return [use, { path: 'a temporary one', doubt: causeOf(value) }];
  }

  function solve(solver: Solver, object: Table, call: Call, facts: Partial<Solve>): void {
    const { driver, host, nameOf, isGuess } = solver;
    const places = PLACES[driver];
    const isClassic = hasClassicInterface(driver);
    const own = optionsOf(solver, object);
    const given = keywordAmong(call, places.solve);
    const passed = { ...contentsOf(run, given), ...(call.keywords.rest && { rest: call.keywords.rest }) };
    const held = contentsOf(run, own);
    const { kept, lost } =
      driver === 'appsi' ? replacedBySolve(solver.config, held, passed, call) : { kept: held, lost: [] };
    const limit = timeLimitOf(driver, solver.config, call);
    const layers: [Layer, Contents][] = [
      [LAYERS.environment, driver === 'cyipopt' ? EMPTY : pairsIn(run.environment.entries.get('ipopt_options'))],
      [LAYERS.options, kept],
      [LAYERS.solve, passed],
      [LAYERS.string, isClassic ? pairsIn(keywordAmong(call, ['options_string'])) : EMPTY],
      [LAYERS.timeLimit, present(limit) ? { entries: new Map([['max_cpu_time', limit]]) } : EMPTY],
    ];
    const named = ({ entries }: Contents, prefix: string): Contents['entries'] =>
      new Map(
        [...entries].flatMap(([key, value]) => {
          const name = (key.startsWith(FILE_KEY) ? FILE_KEY : '') === prefix ? nameOf(key) : undefined;
          return name === undefined ? [] : [[name, value]];
        }),
      );
    const stack = recorder.stackFor(
      host,
      call,
      ...layers.map(([layer, contents]) => [layer, { entries: named(contents, ''), rest: contents.rest }] as const),
      ...layers.map(([, contents]) => [LAYERS.fileKeys, { entries: named(contents, FILE_KEY) }] as const),
    );
    const entries = new Map(layers.flatMap(([, contents]) => [...contents.entries]));
    const faults = [...keyFaults(catalog, driver, entries), ...solver.faultsOfUse(call), ...lost];
    const notices = information(
      isClassic &&
        keywordAmong(call, ['timelimit']) &&
        'timelimit ends the process from outside. It sets no option of Ipopt.',
      !isAppsi(driver) &&
        [...entries].some(([key, value]) => goesToFile(driver, key) && !mayBeAbsent(value)) &&
        `Pyomo writes an option file of its own, so ${USUAL_OPTION_FILE} is not read.`,
      isAppsi(driver) && `This interface names an option file of its own, so ${USUAL_OPTION_FILE} is never read.`,
    );
    const known: Partial<Solve> = {
      usesIpopt: isGuess ? null : true,
      faults: () => faults,
      notices: () => notices,
      ...facts,
    };
    const taker = recorder.solve(call, stack, known, () => readFile(driver, call, stack, entries, faults));
    for (const dict of [own, given]) recorder.watch(dict, { ...solver, taker: facts.kind ? undefined : taker });
    // With ipopt_v2, what a solve is given stays for the later ones.
    if (driver !== 'v2') return;
    merge(own, passed);
    run.heap.set(solver.config, 'time_limit', limit);
  }

  function methodsOf(solver: Solver, object: () => Table): Record<string, Builtin> {
    const { driver } = solver;
    const setOptions: Builtin = ({ args: [what = ABSENT], at }): undefined => {
      const { entries, rest } = what.kind === 'str' ? pairsIn(what) : contentsOf(run, what);
      if (hasClassicInterface(driver)) {
        const kept = new Map([...entries].map(([key, value]) => [key, withoutNone(value)]));
        merge(optionsOf(solver, object()), { entries: kept, rest });
      } else if (rest) merge(optionsOf(solver, object()), { ...EMPTY, rest });
      else if (!solver.isGuess) {
        const advice = `Ipopt's options go in ${homeOf(driver)}.`;
        recorder.report(refusedCall, { at, cause: 'This solver takes no options by set_options', advice });
      }
    };
    if (hasClassicInterface(driver)) return { set_options: setOptions };
    // A dict that is assigned is copied into those that Pyomo declares. Under APPSI it becomes the solver's own.
    const assign: Builtin = ({ args: [dict = NONE] }): undefined => {
      recorder.watch(dict, solver);
      if (!isAppsi(driver)) merge(optionsOf(solver, object()), contentsOf(run, dict));
      else for (const name of PLACES[driver].own) run.heap.set(object(), name, dict);
    };
    solver.config.methods = new Map(PLACES[driver].config.map((name) => [SETTER + name, assign]));
    return {
      set_options: setOptions,
      ...Object.fromEntries(PLACES[driver].own.map((name) => [SETTER + name, assign])),
    };
  }

  function create(call: Call, { driver, isGuess }: Choice, given: Value | undefined, host: PythonHost): Value {
    const options = run.heap.make('namespace');
    const config = run.heap.make('object');
    const missing = new Map<string, Table>();
    const faultsOfUse = ({ keywords }: Call): Fault[] => [
      ...solveFaults(catalog, driver, keywords),
      ...attributeFaults(catalog, driver, object, config),
      ...[...missing].flatMap(([name, dict]) => missingAttributeFaults(driver, name, dict)),
      ...(isAppsi(driver) ? dottedKeyFaults(options) : []),
    ];
    const nameOf = (key: string): string | undefined => optionFor(driver, key, catalog);
    // A subclass may have attributes and keywords of its own.
    const solver: Solver = { driver, host, isGuess, nameOf, config, faultsOfUse: call.self ? () => [] : faultsOfUse };
    const object: Table = recorder.makeSolver(
      call,
      (...args) => solve(solver, ...args),
      methodsOf(solver, () => object),
    );
    const configured = files.exists('idaes.conf') ? because.mayReplace(call.at, 'idaes.conf') : undefined;
    for (const [name, usual] of host.defaults) {
      const value = typeof usual === 'string' ? str(usual) : Number.isInteger(usual) ? int(usual) : float(usual);
      run.heap.set(options, name, configured ? either([value, inherited(configured)], configured) : value);
    }
    update(run, options, contentsOf(run, given));
    for (const dict of [tableValue(options), given]) recorder.watch(dict, solver);
    if (hasClassicInterface(driver)) {
      run.heap.set(object, 'options', tableValue(options));
      return tableValue(object);
    }
    run.heap.set(object, 'config', tableValue(config));
    if (driver === 'v2' || driver === 'class')
      run.heap.set(config, 'time_limit', call.keywords.entries.get('time_limit') ?? ABSENT);
    const declare = (owner: Table, names: readonly string[], prefix: string): void => {
      for (const name of OPTION_ATTRIBUTES) {
        // A dict stands in for one that this driver lacks, so that what is stored there can be reported.
        const dict = names.includes(name) ? options : run.heap.make('namespace');
        if (dict !== options) missing.set(prefix + name, dict);
        run.heap.set(owner, name, tableValue(dict));
        recorder.watch(tableValue(dict), solver);
      }
    };
    declare(object, PLACES[driver].own, '');
    declare(config, PLACES[driver].config, 'config.');
    return tableValue(object);
  }

  /** By SolverFactory or by a class. */
  function construct(call: Call, choice: Choice): Value {
    const { driver, isGuess } = choice;
    const { rest } = call.keywords;
    if (!isGuess && !call.self) recorder.reportFaults(creationFaults(catalog, driver, call.keywords));
    const given = keywordAmong(call, PLACES[driver].create) ?? (rest && inherited(rest));
    return create(call, choice, given, isFactoryConfigured ? idaesHostFor(driver) : hostFor(driver));
  }

  const factory: Builtin = (call) => {
    const choice = choiceOf(call, argument(call, 0, '_name'));
    return choice && construct(call, choice);
  };

  const getSolver: Builtin = (call) => {
    const isGiven = (value: Value): Value | undefined =>
      filterCandidates(value, ({ kind }) => kind !== 'none' && kind !== 'absent');
    const name = mapCandidates(argument(call, 0, 'solver'), (one) =>
      isGiven(one) && textOf(one) !== 'default' ? one : str('ipopt'),
    );
    const given = isGiven(argument(call, 1, 'solver_options')) ?? isGiven(argument(call, 3, 'options'));
    const choice = choiceOf(call, name);
    return choice && create(call, choice, given, idaesHostFor(choice.driver));
  };

  return {
    functions: {
      'pyomo.SolverFactory': factory,
      SolverFactory: factory,
      'pyomo.Ipopt': (call) => construct(call, { driver: classBehind(call) ?? 'class' }),
      'idaes.get_solver': getSolver,
      'idaes.use_idaes_solver_configuration_defaults'(call): undefined {
        if (run.mode === 'real')
          isFactoryConfigured = truthOf(run, present(argument(call, 0, 'b')) ?? int(1)) !== false;
      },
    },
  };
}
