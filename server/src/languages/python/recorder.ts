/** Gives the evaluator the hosts' functions, and records what the script does with them. */
import type { Catalog } from '../../catalog/catalog';
import type { Setup } from '../../model/analysis';
import type { Fault } from '../../model/finding';
import type { Layer } from '../../model/host';
import { applyOptionFile, type OptionFileUse } from '../../model/option-file-layer';
import { narrowed } from '../../model/option-tree';
import { costOfSolve, type Reach, type Solve } from '../../model/solve';
import { OptionStack } from '../../model/stack';
import type { HostRule } from '../../rules/rule';
import type { Location } from '../../text/source';
import { faultsAmong, Recording, type FactAt } from '../recording';
import { dictOf, EMPTY, type Contents } from './evaluation/dicts';
import type { Listener } from './evaluation/entry';
import type { Table } from './evaluation/heap';
import { Run, type Builtin, type Call, type EvaluatorHooks } from './evaluation/run';
import { ABSENT, candidatesOf, sitesOf, type Value } from './evaluation/values';
import { mayChangeFiles, OptionFiles } from './option-files';
import type { Program } from './parser';
import { treeOf, type PythonHost } from './option-tree';

/** What a host adds to the evaluator. */
export interface Library {
  /** By package and last name. */
  readonly functions: Readonly<Record<string, Builtin>>;
  readonly method?: EvaluatorHooks['method'];
}

/** A dict whose keys a host reads as Ipopt's options. */
export interface Watched {
  readonly host: PythonHost;
  /** Undefined for a key that is not for Ipopt. */
  readonly nameOf: (key: string) => string | undefined;
  readonly isGuess?: boolean;
  /** The last solve that read it. */
  taker?: Solve;
}

export class Recorder extends Recording implements EvaluatorHooks, Listener {
  readonly run = new Run(this);
  readonly catalog: Catalog;
  readonly files: OptionFiles;
  readonly watched = new Map<Table, Watched>();
  private readonly libraries: readonly Library[];
  private readonly models: ReadonlyMap<string, Builtin>;
  private readonly hostPackages: ReadonlySet<string>;
  private readonly hostFunctions: ReadonlySet<string>;
  private readonly atEnd: (() => void)[] = [];

  constructor(setup: Setup, program: Program, libraries: readonly ((recorder: Recorder) => Library)[]) {
    super();
    this.catalog = setup.catalogs();
    this.files = new OptionFiles(this.run, setup, program);
    this.libraries = libraries.map((start) => start(this));
    this.models = new Map(this.libraries.flatMap(({ functions }) => Object.entries(functions)));
    this.hostFunctions = new Set([...this.models.keys()].map((name) => name.replace(/.*\./, '')));
    this.hostPackages = new Set([...this.models.keys()].flatMap((name) => name.split('.').slice(0, -1)));
  }

  get reach(): Reach {
    return this.run.condition ? 'maybe' : 'surely';
  }

  model(name: string): Builtin | undefined {
    return this.models.get(name);
  }

  method(name: string, object: Table): Builtin | undefined {
    return this.libraries.map(({ method }) => method?.(name, object)).find(Boolean);
  }

  isHostPackage(name: string): boolean {
    return this.hostPackages.has(name);
  }

  matters(path: string): boolean {
    const name = path.replace(/.*\./, '');
    return mayChangeFiles(path) || (this.run.mode === 'real' && this.hostFunctions.has(name));
  }

  onUnknownCall(call: Call, receiver: Value | undefined): Value | undefined {
    return this.files.noteCall(call, receiver);
  }

  onMagic(at: Location): void {
    this.files.noteMagic(at);
  }

  onEnd(): void {
    if (this.run.mode === 'real') for (const action of this.atEnd.splice(0)) action();
  }

  hasSolved(): boolean {
    return this.solves.some(({ kind }) => kind === 'call');
  }

  /**
   * Makes a host's object. If nothing has solved with it when the module or the function ends, `solve` is given a
   * stand-in call, so that its options can still be seen.
   */
  makeSolver(
    call: Call,
    solve: (object: Table, call: Call, facts: Partial<Solve>) => void,
    others: Record<string, Builtin> = {},
  ): Table {
    const object = call.self ?? this.run.heap.make('object');
    let isSolved = false;
    let standIns: Solve[] = [];
    const method: Builtin = (solving): undefined => {
      isSolved ||= this.run.mode === 'real';
      if (isSolved) for (const standIn of standIns.splice(0)) this.replace(standIn);
      solve(object, solving, {});
    };
    object.methods = new Map(Object.entries({ solve: method, ...others }));
    if (this.run.mode === 'real')
      this.atEnd.push(() => {
        const count = this.solves.length;
        if (!isSolved)
          solve(object, { ...call, args: [], keywords: EMPTY }, { kind: 'unused-options', reach: 'maybe' });
        standIns = this.solves.slice(count);
      });
    return object;
  }

  override reportFaults(faults: readonly Fault[]): void {
    if (this.run.mode === 'real') super.reportFaults(faults);
  }

  watch(value: Value | undefined, watched: Watched): void {
    for (const table of candidatesOf(value ?? ABSENT).flatMap((one) => dictOf(one) ?? []))
      this.watched.set(table, { ...watched, taker: watched.taker ?? this.watched.get(table)?.taker });
  }

  /** `layers` come weakest first, and their keys are the names that Ipopt gets. */
  stackFor(host: PythonHost, { at }: Call, ...layers: readonly (readonly [Layer, Contents])[]): OptionStack {
    const stack = new OptionStack(host, this.catalog);
    for (const [layer, contents] of layers) stack.lay(layer, narrowed(treeOf(this.run, contents, host.convert, at)));
    return stack;
  }

  /** Reads the option file, and records a call that fixes the options. Nothing is recorded in a trial. */
  solve(
    call: Call,
    stack: OptionStack,
    facts: Partial<Solve>,
    complete = (): OptionFileUse[] => applyOptionFile(stack, call.at, this.files.open),
  ): Solve | undefined {
    const { run } = this;
    const { name, at } = call;
    run.charge(at, costOfSolve(stack, this.solves.length));
    if (run.mode !== 'real') return undefined;
    const { usesIpopt = true } = facts;
    const solve: Solve = {
      host: stack.host,
      kind: 'call',
      name,
      at,
      call: { name, at },
      usesIpopt,
      // With another solver, the same keys may be right.
      isGuess: !usesIpopt,
      reach: usesIpopt ? this.reach : 'maybe',
      condition: run.condition,
      stack,
      handed: new Map(stack.histories),
      ...facts,
      optionFiles: complete(),
    };
    this.solves.push(solve);
    return solve;
  }
}

/** A fault at each place that may have set `value`. */
export function faultsAt<F>(rule: HostRule<F>, value: Value | undefined, factAt: FactAt<F, unknown>): Fault[] {
  return faultsAmong(
    rule,
    candidatesOf(value ?? ABSENT).map((one) => ({ sites: sitesOf(one) })),
    factAt,
  );
}
