/** The host of one evaluation: it gives the evaluator MATPOWER's functions, and records what the script does with them. */
import type { Catalog } from '../catalog/catalog';
import { BUILTINS } from '../matlab/builtins';
import { textOfPieces, type Content } from '../matlab/evaluation/environment';
import { FileSystem } from '../matlab/evaluation/file-system';
import type { Builtin, Call, EvaluatorHooks } from '../matlab/evaluation/hooks';
import { Run } from '../matlab/evaluation/run';
import type { Workspace } from '../matlab/evaluation/workspace';
import { because } from '../matlab/values/causes';
import { alternatives, weightOf, type Single, type Site, type Struct, type Value } from '../matlab/values/value';
import { openOptionFile, type Catalogs } from '../optfile/option-file';
import { LIMITS } from '../text/limits';
import { keyOf, type Files, type Location, type Source, type Unreadable } from '../text/source';
import type { Event } from './journal';
import { defaultOptions, withOtherSolvers } from './known-options';
import type { Layer } from './layers';
import { Losses } from './losses';
import { mentionsOptions } from './mentions';
import { MODELS } from './models';
import { fieldsOf, isOptions, optionsIn, sitesOf, valueAt } from './mpopt';
import { USUAL_OPTION_FILE, type OptionFileUse } from './option-file-layer';
import { isPartOfMatpower } from './shadows';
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
  /** Set in a function that only looks like a user function. It gets help, but no diagnostics. */
  readonly isGuess?: boolean;
}

const STEPS_PER_OPTION = 4;
const WRITTEN_LAYERS: readonly Layer[] = ['user-function', 'opts', 'overrides'];

export class Study implements EvaluatorHooks {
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
  /** The user's files that ran in place of MATPOWER's, by function. */
  readonly shadows = new Map<string, Source>();
  /** `ipopt.opt` as MATPOWER's test for Ipopt finds it. The test runs once, when MATPOWER is first used. */
  probed: OptionFileUse | undefined;
  /** Whether a test for a file other than code or options was answered from the disk. */
  hasTrustedDisk = false;
  private readonly optionFiles = new Map<string, OptionFileUse>();
  private readonly losses = new Losses(this);
  private readonly seenOpts = new Set<Value>();
  private readonly lastChanges = new Map<Workspace, Map<string, Location>>();

  constructor(
    readonly script: Source,
    private readonly setup: Setup,
    private readonly mayTrustDisk: boolean,
  ) {
    this.catalog = setup.catalogs();
    this.version = setup.version;
    this.defaults = withOtherSolvers(
      defaultOptions(setup.version),
      because.installed({ source: script, start: 0, end: 0 }),
    );
    this.run = new Run(this, BUILTINS, new FileSystem(setup.files, setup.workingDirectory, setup.path));
  }

  model(name: string): Builtin | undefined {
    const model = MODELS.get(name);
    return model && ((call) => model(call, this));
  }

  isLibraryFile(name: string, source: Source): boolean {
    // The MEX file comes with a help file of its name, and a wrapper.
    return /^ipopt(?:_auxdata)?$/.test(name) || isPartOfMatpower(this.setup.files, source);
  }

  onShadowed({ name }: Call, source: Source): void {
    this.shadows.set(name, source);
  }

  trustsDisk(name: string): boolean {
    if (/\.(?:m|op[t\d])$/.test(name)) return true;
    this.hasTrustedDisk = true;
    return this.mayTrustDisk;
  }

  onSave(value: Value): void {
    if (optionsIn(value).length > 0) this.record({ kind: 'saved' });
  }

  probe(): void {
    this.probed ??= this.optionFile(USUAL_OPTION_FILE);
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
            this.noteWrite(
              name,
              site,
              candidate.kind === 'value' ? candidate.original : undefined,
              solve.evidence === 'shape',
            );
        }
      }
    }
  }

  /** The option file of that name, as the run finds it now. */
  optionFile(name: string): OptionFileUse | undefined {
    const { fileSystem } = this.run;
    const [path, content] = [fileSystem.resolve(name), fileSystem.contentOf(name)];
    const doubt =
      content.kind === 'unknown' ? content.cause : content.kind === 'written' ? content.unclosed : undefined;
    if (doubt) return { path: path ?? name, doubt };
    if (path === undefined) return undefined;
    const pieces = content.kind === 'written' ? content.pieces.map(({ text, at }) => [text, keyOf(at)]) : content;
    const key = JSON.stringify([path, pieces]);
    let use = this.optionFiles.get(key);
    if (!use) {
      const found = this.sourceOf(path, content);
      use =
        found && 'text' in found
          ? { path, file: openOptionFile(found, this.setup.catalogs) }
          : { path, problem: found?.problem };
      this.optionFiles.set(key, use);
    }
    return use;
  }

  private sourceOf(path: string, content: Content): Source | Unreadable | undefined {
    if (content.kind === 'disk') return this.setup.files.read(content.path, LIMITS.optionFileBytes);
    if (content.kind !== 'written') return undefined;
    const text = textOfPieces(content.pieces);
    let end = 0;
    this.run.charge(text.length);
    return {
      path,
      text,
      writtenBy: content.pieces.map(({ text: { length }, at }) => ({ start: (end += length) - length, at })),
    };
  }

  private noteWrite(name: string, site: Site, value: Single | undefined, isGuess = false): void {
    const key = `${name} ${keyOf(site.at)}`;
    const write = this.writes.get(key) ?? { name, site, values: [], isGuess };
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
