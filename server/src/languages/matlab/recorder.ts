/** Gives the evaluator the hosts' functions, and records what the script does with them. */
import path from 'node:path';
import type { Catalog } from '../../catalog/catalog';
import type { LateSite, Setup } from '../../model/analysis';
import type { Fault } from '../../model/finding';
import { applyOptionFile } from '../../model/option-file-layer';
import { costOfSolve, STEPS_PER_OPTION, type Reach, type Solve } from '../../model/solve';
import type { OptionStack } from '../../model/stack';
import { Writes } from '../../model/writes';
import type { Location, Source } from '../../text/source';
import { Recording } from '../recording';
import { BUILTINS } from './builtins';
import { FileSystem } from './evaluation/file-system';
import type { Builtin, Call, EvaluatorHooks } from './evaluation/hooks';
import { Run } from './evaluation/run';
import { reachOfCall, type Library } from './library';
import { OptionFiles } from './option-files';
import { MatlabValue, type MatlabHost } from './value-stack';
import { sitesOf } from './values/fields';
import { alternatives, isKnown, type Struct, type Value } from './values/value';

export class Recorder extends Recording implements EvaluatorHooks {
  readonly run: Run;
  readonly catalog: Catalog;
  readonly optionFiles: OptionFiles;
  readonly libraries: readonly Library[];
  readonly writes = new Writes();
  /** The user's files that ran in place of a library's. */
  readonly shadows = new Map<Source, Library | undefined>();
  /** The libraries that the script is known to use, since one of their models has run. */
  readonly inUse = new Set<Library | undefined>([undefined]);
  /** Whether a test for a file other than code or options was answered from the disk. */
  hasTrustedDisk = false;
  /** The library that models each function. */
  private readonly owners = new Map<string, Library>();
  private readonly methodNames: ReadonlySet<string>;
  private readonly journals: unknown[][] = [this.solves, this.reported];
  readonly lateSites = this.journal<LateSite>();
  /** For the options that a solve was given, and for what their variable has become since: that solve. */
  private readonly lastSolves = new Map<Value, Solve>();

  constructor(
    readonly script: Source,
    readonly setup: Setup,
    libraries: readonly ((recorder: Recorder) => Library)[],
    private readonly disk: 'trusted' | 'doubted',
  ) {
    super();
    this.catalog = setup.catalogs();
    this.run = new Run(this, BUILTINS, new FileSystem(setup.files, setup.workingDirectory, setup.path));
    this.optionFiles = new OptionFiles(this.run, setup.catalogs);
    this.libraries = libraries.map((start) => start(this));
    this.methodNames = new Set(this.libraries.flatMap(({ methods = {} }) => Object.keys(methods)));
    for (const library of this.libraries.toReversed())
      for (const name of library.functions.keys()) this.owners.set(name, library);
  }

  get reach(): Reach {
    return reachOfCall(this);
  }

  model(name: string): Builtin | undefined {
    const library = this.owners.get(name);
    const model = library?.functions.get(name);
    return (
      model &&
      ((call) => {
        this.inUse.add(library);
        return model(call);
      })
    );
  }

  method(name: string): ((call: Call) => void) | undefined {
    if (!this.methodNames.has(name)) return undefined;
    return (call) => this.libraries.forEach(({ methods }) => methods?.[name]?.(call));
  }

  isLibraryFile(name: string, source: Source): boolean {
    const isBeside = (marker: string): boolean =>
      this.setup.files.kindAt(path.join(source.path, '..', marker)) === 'file';
    const owner = this.owners.get(name);
    return (
      (owner && !owner.markerFiles && !owner.disowns?.(source)) ||
      this.libraries.some(({ markerFiles }) => markerFiles?.some(isBeside))
    );
  }

  onShadowed(name: string, source: Source): void {
    this.shadows.set(source, this.owners.get(name));
  }

  trustsDisk(name: string): boolean {
    if (/\.(?:m|op[t\d])$/.test(name)) return true;
    this.hasTrustedDisk = true;
    return this.disk === 'trusted';
  }

  onUnknownCall(call: Call): void {
    for (const library of this.libraries) library.onUnknownCall?.(call);
  }

  onAssign(name: string, before: Value | undefined, after: Value, at: Location): void {
    if (before && this.lastSolves.size > 0) this.carryLastSolve(before, after);
    for (const library of this.libraries) library.onAssign?.(name, before, after, at);
  }

  onSave(value: Value): void {
    this.run.inspected.add(value);
    for (const library of this.libraries) library.onSave?.(value);
  }

  checkpoint(): () => void {
    const lengths = this.journals.map(({ length }) => length);
    return () => this.journals.forEach((journal, i) => (journal.length = lengths[i] ?? 0));
  }

  /** A list that forgets what a trial pass of a loop added to it. */
  journal<T>(): T[] {
    const journal: T[] = [];
    this.journals.push(journal);
    return journal;
  }

  override reportFaults(faults: readonly Fault[]): void {
    this.run.charge(4 * faults.length);
    super.reportFaults(faults);
  }

  /** What every host's solve has, taken before the option file is laid over the stack. */
  solveAt(
    call: Call,
    stack: OptionStack,
  ): Pick<Solve, 'host' | 'name' | 'at' | 'stack' | 'handed' | 'condition'> & { call: Call } {
    const { run } = this;
    run.charge(costOfSolve(stack, this.solves.length));
    const { name, at } = run.callWithin(this.script, call);
    return {
      host: stack.host,
      name,
      at,
      call,
      stack,
      handed: new Map(stack.histories),
      condition: run.conditions.at(-1),
    };
  }

  /** `given` are the arguments that held its options. */
  recordSolve(solve: Solve, ...given: readonly (Value | undefined)[]): void {
    this.solves.push(solve);
    this.writes.noteSolve(solve);
    if (solve.kind !== 'call' || solve.usesIpopt === false) return;
    for (const value of given) if (value && value.kind !== 'absent') this.lastSolves.set(value, solve);
  }

  /** Reads the option file, and records a call that fixes the options. Ipopt is the solver, unless `facts` says otherwise. */
  solve(call: Call, stack: OptionStack, given: readonly Value[], facts: Partial<Solve>): Solve {
    const { usesIpopt = true } = facts;
    const reach = usesIpopt === false ? 'never' : usesIpopt && this.run.guards.length === 0 ? 'surely' : 'maybe';
    const solve: Solve = {
      ...this.solveAt(call, stack),
      kind: 'call',
      usesIpopt,
      reach,
      ...facts,
      optionFiles: applyOptionFile(stack, call.at, this.optionFiles.open),
    };
    this.recordSolve(solve, ...given);
    return solve;
  }

  /** For options that are set, before it is known whether any solve gets them. */
  noteWrites(host: MatlabHost, options: Struct): void {
    for (const [name, value] of options.fields) {
      this.run.charge(STEPS_PER_OPTION);
      for (const one of alternatives(value)) {
        for (const site of sitesOf(one))
          this.writes.note({ name, site, host }, isKnown(one) ? new MatlabValue(one, host.convert) : undefined);
      }
    }
  }

  /** The last solve that was given an earlier state of this variable's value. */
  lastSolveOf(value: Value): Solve | undefined {
    return this.lastSolves.get(value);
  }

  /** The options may be the variable itself, or lie in a field that has changed: `study.mpopt`. */
  private carryLastSolve(before: Value, after: Value): Solve | undefined {
    let solve = this.lastSolves.get(before);
    if (!solve && before.kind === 'struct' && after.kind === 'struct') {
      for (const [name, field] of after.fields) {
        const old = before.fields.get(name);
        if (old && old !== field) solve ??= this.carryLastSolve(old, field);
      }
    }
    if (solve) this.lastSolves.set(after, solve);
    return solve;
  }
}
