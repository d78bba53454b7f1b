/** The host of one evaluation: it gives the evaluator MATPOWER's functions, and records what the script does with them. */
import type { Catalog } from '../catalog/catalog';
import { BUILTINS } from '../matlab/builtins';
import type { Builtin, Call, Host } from '../matlab/evaluation/host';
import { Run } from '../matlab/evaluation/run';
import { SearchPath } from '../matlab/evaluation/search-path';
import type { Workspace } from '../matlab/evaluation/workspace';
import { alternatives, weightOf, type Single, type Site, type Struct, type Value } from '../matlab/values/value';
import { openOptionFile, type Catalogs } from '../optfile/option-file';
import { LIMITS } from '../text/limits';
import { keyOf, type Files, type Location, type Source } from '../text/source';
import type { Event } from './journal';
import { defaultOptions } from './known-options';
import type { Layer } from './layers';
import { Losses } from './losses';
import { mentionsOptions } from './mentions';
import { MODELS } from './models';
import { fieldsOf, isOptions, optionsIn, sitesOf, valueAt } from './mpopt';
import type { OptionFileUse } from './option-file-layer';
import { solveWith, type Solve } from './solve';
import type { MatpowerVersion } from './version';

export interface Setup {
  readonly files: Files;
  readonly catalogs: Catalogs;
  readonly version: MatpowerVersion;
  /** Undefined for a script that has no folder. */
  readonly workingDirectory: string | undefined;
  readonly path: readonly string[];
}

/** A place in a `.m` file that sets an Ipopt option. */
export interface Write {
  readonly name: string;
  readonly site: Site;
  readonly values: Single[];
}

const STEPS_PER_OPTION = 4;
const WRITTEN_LAYERS: readonly Layer[] = ['user-function', 'opts', 'overrides'];

export class Study implements Host {
  readonly run: Run;
  readonly catalog: Catalog;
  readonly version: MatpowerVersion;
  readonly defaults: Struct;
  readonly events: Event[] = [];
  /** Keyed by place and name. */
  readonly writes = new Map<string, Write>();
  /** The options structs that were given to a solve or a wrapper. */
  readonly handedOver = new Set<Value>();
  /** The names or handles of the user functions that are running. */
  readonly userFunctions = new Set<unknown>();
  private readonly optionFiles = new Map<string, OptionFileUse>();
  private readonly losses = new Losses(this);
  private readonly seenOpts = new Set<Value>();
  private readonly lastChanges = new Map<Workspace, Map<string, Location>>();

  constructor(
    readonly script: Source,
    private readonly setup: Setup,
  ) {
    this.catalog = setup.catalogs();
    this.version = setup.version;
    this.defaults = defaultOptions(setup.version);
    this.run = new Run(this, BUILTINS, new SearchPath(setup.files, setup.workingDirectory, setup.path));
  }

  model(name: string): Builtin | undefined {
    const model = MODELS.get(name);
    return model && ((call) => model(call, this));
  }

  follows({ text }: Source): boolean {
    return text.length <= LIMITS.unrelatedFileChars || mentionsOptions(text);
  }

  checkpoint(): () => void {
    const { length } = this.events;
    return () => {
      this.events.length = length;
    };
  }

  onUnknownCall(call: Call): void {
    // A user function is handed the options to read them, and so are its helpers.
    if (this.userFunctions.size > 0) return;
    for (const { value } of call.args) {
      for (const mpopt of optionsIn(value)) this.recordSolve(solveWith(this, call, { kind: 'wrapper', mpopt }), mpopt);
    }
  }

  onAssign(name: string, before: Value | undefined, after: Value, at: Location): void {
    const fresh = optionsIn(after, name).filter((mpopt) => !before || !optionsIn(before, name).includes(mpopt));
    if (fresh.length === 0) return;
    const { run } = this;
    run.charge(fresh.reduce((sum, mpopt) => sum + weightOf(mpopt) / 8, 0));
    const changes = this.lastChanges.get(run.workspace) ?? new Map<string, Location>();
    this.lastChanges.set(run.workspace, changes.set(name, run.callWithin(this.script, { name, at }).at));
    for (const mpopt of fresh) this.noteWrites(valueAt(mpopt, 'ipopt.opts'));
    if (isOptions(after, name)) this.losses.noteAssignment(before, after, at);
  }

  /** Where the options in a variable of the running code last changed. */
  lastChangeOf(name: string): Location | undefined {
    return this.lastChanges.get(this.run.workspace)?.get(name);
  }

  record(event: Event): void {
    this.events.push(event);
  }

  recordSolve(solve: Solve, given: Value | undefined): void {
    this.record({ kind: 'solve', solve });
    if (given) this.handedOver.add(given);
    for (const [name, { current, beaten }] of solve.handed) {
      for (const { candidates } of [current, ...beaten]) {
        for (const candidate of candidates) {
          if (candidate.kind === 'unset' || !WRITTEN_LAYERS.includes(candidate.layer)) continue;
          for (const site of candidate.sites)
            this.noteWrite(name, site, candidate.kind === 'value' ? candidate.original : undefined);
        }
      }
    }
  }

  optionFile(path: string | undefined): OptionFileUse | undefined {
    if (path === undefined) return undefined;
    let use = this.optionFiles.get(path);
    if (!use) {
      const found = this.setup.files.read(path, LIMITS.optionFileBytes);
      use =
        found && 'text' in found
          ? { path, file: openOptionFile(found, this.setup.catalogs) }
          : { path, problem: found?.problem };
      this.optionFiles.set(path, use);
    }
    return use;
  }

  private noteWrite(name: string, site: Site, value: Single | undefined): void {
    const key = `${name} ${keyOf(site.at)}`;
    const write = this.writes.get(key) ?? { name, site, values: [] };
    if (value && !write.values.includes(value) && write.values.length < LIMITS.loopIterations) write.values.push(value);
    this.writes.set(key, write);
  }

  private noteWrites(opts: Value): void {
    if (this.seenOpts.has(opts)) return;
    this.seenOpts.add(opts);
    for (const [name, value] of fieldsOf(opts).fields) {
      this.run.charge(STEPS_PER_OPTION);
      for (const candidate of alternatives(value)) {
        for (const site of sitesOf(candidate)) this.noteWrite(name, site, candidate);
      }
    }
  }
}
