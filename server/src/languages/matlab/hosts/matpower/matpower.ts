/** MATPOWER in one evaluation: its functions, and a journal of what the script does with them. */
import type { Catalog } from '../../../../catalog/catalog';
import { spellsIpopt } from '../../syntax/code';
import { MATPOWER } from '../../../../hosts/matpower';
import { NEWEST_MATPOWER, parseMatpowerVersion, type MatpowerVersion } from '../../../../hosts/matpower-versions';
import { because } from '../../../../model/cause';
import { USUAL_OPTION_FILE, type OptionFileUse } from '../../../../model/option-file-layer';
import type { Location } from '../../../../text/source';
import { suggest } from '../../../../text/suggest';
import type { Call } from '../../evaluation/hooks';
import type { Run } from '../../evaluation/run';
import type { Workspace } from '../../evaluation/workspace';
import type { Library } from '../../library';
import type { Recorder } from '../../recorder';
import type { FunctionDefinition, Program } from '../../syntax/ast';
import { fieldsOf, valueAt } from '../../values/fields';
import { weightOf, type Struct, type Value } from '../../values/value';
import { openLog } from '../mex-interface';
import { FUNCTIONS } from './functions';
import { MATPOWER_IN_MATLAB } from './ipopt-options';
import type { JournalEntry } from './journal';
import { defaultOptions, withOtherSolvers } from './known-options';
import { tryAsUserFunction } from './lone-user-function';
import { Losses } from './losses';
import { isOptions, optionsIn } from './mpopt';
import { usesOfProbedFile } from './probe';
import { MATPOWER_RULES } from './rules';
import { solveWith, type MatpowerSolve } from './solve';
import { resolveUnusedOptions } from './unused-options';
import { linkTo } from './user-function';

export class Matpower implements Library {
  readonly functions = new Map([...FUNCTIONS].map(([name, model]) => [name, (call: Call) => model(call, this)]));
  readonly markerFiles = ['mpver.m', 'mpomver.m', 'mostver.m', 'mptestver.m', 't_begin.m', 'install_matpower.m'];
  readonly run: Run;
  readonly catalog: Catalog;
  readonly version: MatpowerVersion;
  readonly defaults: Struct;
  readonly events: JournalEntry[];
  readonly solves: MatpowerSolve[];
  /** The options structs that were given to a solve, or to code that we cannot read. */
  readonly handedOver = new Set<Value>();
  /** The names or handles of the user functions that are running. */
  readonly userFunctions = new Set<unknown>();
  /** `ipopt.opt` as MATPOWER's test for Ipopt finds it. The test runs once, when MATPOWER is first used. */
  probed: OptionFileUse | undefined;
  private isUserFunction = false;
  private readonly losses = new Losses(this);
  private readonly seenOpts = new Set<Value>();
  private readonly lastChanges = new Map<Workspace, Map<string, Location>>();

  constructor(readonly recorder: Recorder) {
    this.run = recorder.run;
    this.catalog = recorder.catalog;
    this.version = parseMatpowerVersion(recorder.setup.versions[MATPOWER.id] ?? '') ?? NEWEST_MATPOWER;
    this.defaults = withOtherSolvers(
      defaultOptions(this.version),
      because.installed({ source: recorder.script, start: 0, end: 0 }),
    );
    this.events = recorder.journal();
    this.solves = recorder.journal();
  }

  onUnknownCall(call: Call): void {
    // A user function is handed the options to read them, and so are its helpers.
    if (this.userFunctions.size > 0) return;
    for (const { value } of call.args) {
      for (const mpopt of optionsIn(value))
        this.recordSolve(solveWith(this, call, { kind: 'opaque-call', mpopt }), mpopt);
    }
  }

  onAssign(name: string, before: Value | undefined, after: Value, at: Location): void {
    const fresh = optionsIn(after, name).filter((mpopt) => !before || !optionsIn(before, name).includes(mpopt));
    if (fresh.length === 0) return;
    const { run, recorder } = this;
    run.charge(fresh.reduce((sum, mpopt) => sum + weightOf(mpopt) / 8, 0));
    const changes = this.lastChanges.get(run.workspace) ?? new Map<string, Location>();
    this.lastChanges.set(run.workspace, changes.set(name, run.callWithin(recorder.script, { name, at }).at));
    for (const opts of fresh.map((mpopt) => valueAt(mpopt, 'ipopt.opts'))) {
      if (!this.seenOpts.has(opts)) recorder.noteWrites(MATPOWER_IN_MATLAB, fieldsOf(opts));
      this.seenOpts.add(opts);
    }
    if (isOptions(after, name)) this.losses.noteAssignment(before, after, at);
  }

  onSave(value: Value): void {
    if (optionsIn(value).length > 0) this.record({ kind: 'saved' });
  }

  onEnd(workspace: Workspace, outputs: readonly string[]): void {
    resolveUnusedOptions(this, workspace, outputs);
  }

  onLoneFunction(program: Program, definition: FunctionDefinition): void {
    const tried = tryAsUserFunction(this, program, definition);
    if (tried) this.recordSolve(tried.solve, undefined);
    this.isUserFunction = tried?.isLikely ?? false;
  }

  finish(): ReturnType<NonNullable<Library['finish']>> {
    const { events, solves, run, recorder } = this;
    const isInUse =
      events.length + solves.length > 0 ||
      (this.lastChanges.size > 0 && recorder.writes.all().some(({ host }) => host === MATPOWER_IN_MATLAB));
    const namesIpopt = (): boolean => [...run.programs].some(({ source }) => spellsIpopt(source));
    const meansIpopt = events.some(
      (event) => event.kind === 'refused-solver' && suggest(event.name, ['IPOPT']).length > 0,
    );
    return {
      concernsIpopt:
        this.isUserFunction || meansIpopt || (isInUse && !solves.some(({ isGuess }) => isGuess) && namesIpopt()),
      furtherFiles: usesOfProbedFile(this),
      links: solves.flatMap(({ userFunctions }) => userFunctions.flatMap(linkTo)),
      findings: () =>
        MATPOWER_RULES.flatMap((rule) => [...rule.checkMatpower(this)].map((finding) => ({ ...finding, rule }))),
    };
  }

  probe(): void {
    this.probed ??= this.recorder.optionFiles.open(USUAL_OPTION_FILE);
  }

  /** Where the options in a variable of the running code last changed. */
  lastChangeOf(name: string): Location | undefined {
    return this.lastChanges.get(this.run.workspace)?.get(name);
  }

  record(event: JournalEntry): void {
    this.events.push(event);
  }

  recordSolve(solve: MatpowerSolve, given: Value | undefined): void {
    this.solves.push(solve);
    this.recorder.recordSolve(solve, given);
    if (given) this.handedOver.add(given);
    openLog(this.recorder, solve);
  }
}
