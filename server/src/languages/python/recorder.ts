/** Gives the evaluator the hosts' functions, and records what the script does with them. */
import type { Catalog } from '../../catalog/catalog';
import type { Setup } from '../../model/analysis';
import { because } from '../../model/cause';
import type { Finding, ScriptFinding, Severity } from '../../model/finding';
import { applyOptionFile, type OptionFileUse } from '../../model/option-file-layer';
import { costOfSolve, severityFor, type Reach, type Solve } from '../../model/solve';
import type { Rule } from '../../rules/rule';
import type { Location } from '../../text/source';
import { dictOf, EMPTY } from './evaluation/dicts';
import type { Listener } from './evaluation/entry';
import type { Table } from './evaluation/heap';
import { Run, type Builtin, type Call, type EvaluatorHooks } from './evaluation/run';
import { candidatesOf, type PythonSite, type Single, type Value } from './evaluation/values';
import { mayChangeFiles, OptionFiles } from './option-files';
import type { Program } from './parser';
import { ValueStack, type PythonHost } from './value-stack';

/** What a host adds to the evaluator. */
export interface Library {
  /** By package and last name. */
  readonly functions: Readonly<Record<string, Builtin>>;
  readonly method?: EvaluatorHooks['method'];
}

/** Found at a solve. Under a rule for errors, it is one only if it is sure and the solve surely runs. */
export type Fault = Finding & { readonly rule: Rule; readonly isDoubtful?: boolean };

export interface Recorded {
  solve: Solve;
  faults?: () => readonly Fault[];
  /** For options that were waiting in a solver: whether a solve has taken them since. */
  isObsolete?: () => boolean;
}

export type Facts = Partial<Solve & Omit<Recorded, 'solve'>>;

/** A dict whose keys a host reads as Ipopt's options. */
export interface Watched {
  readonly host: PythonHost;
  /** Undefined for a key that is not for Ipopt. */
  readonly nameOf: (key: string) => string | undefined;
  readonly isGuess?: boolean;
  /** The last solve that read it. */
  taker?: Recorded;
}

export class Recorder implements EvaluatorHooks, Listener {
  readonly run = new Run(this);
  readonly catalog: Catalog;
  readonly files: OptionFiles;
  readonly watched = new Map<Table, Watched>();
  private readonly records: Recorded[] = [];
  private readonly reported: ScriptFinding[] = [];
  private readonly libraries: readonly Library[];
  private readonly models: ReadonlyMap<string, Builtin>;
  private readonly hostPackages: ReadonlySet<string>;
  private readonly hostFunctions: ReadonlySet<string>;
  private readonly atEnd: (() => void)[] = [];

  constructor(setup: Setup, program: Program, libraries: readonly ((recorder: Recorder) => Library)[]) {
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

  /** Of a fault that the run meets right here. */
  get severity(): Severity {
    return severityFor(this.reach);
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
    return this.records.some(({ solve }) => solve.kind === 'call');
  }

  /**
   * Makes a host's object. If nothing has solved with it when the module or the function ends, `solve` is given a
   * stand-in call, so that its options can still be seen.
   */
  makeSolver(
    call: Call,
    solve: (object: Table, call: Call, facts: Facts) => void,
    others: Record<string, Builtin> = {},
  ): Table {
    const object = call.self ?? this.run.heap.make('object');
    let isSolved = false;
    const method: Builtin = (solving): undefined => {
      isSolved ||= this.run.mode === 'real';
      solve(object, solving, {});
    };
    object.methods = new Map(Object.entries({ solve: method, ...others }));
    const facts: Facts = { kind: 'unused-options', reach: 'maybe', isObsolete: () => isSolved };
    if (this.run.mode === 'real')
      this.atEnd.push(() => {
        if (!isSolved) solve(object, { ...call, args: [], keywords: EMPTY }, facts);
      });
    return object;
  }

  report(rule: Rule, finding: Finding): void {
    if (this.run.mode === 'real') this.reported.push({ ...finding, rule });
  }

  watch(value: Value | undefined, watched: Watched): void {
    for (const table of value ? candidatesOf(value).flatMap((one) => dictOf(one) ?? []) : [])
      this.watched.set(table, { ...watched, taker: watched.taker ?? this.watched.get(table)?.taker });
  }

  stackFor(host: PythonHost, { at }: Call): ValueStack {
    return new ValueStack(host, this.catalog, because.expression(at));
  }

  /** Reads the option file, and records a call that fixes the options. Nothing is recorded in a trial. */
  solve(
    call: Call,
    stack: ValueStack,
    { faults, isObsolete, ...facts }: Facts,
    complete = (): OptionFileUse[] => applyOptionFile(stack, call.at, this.files.open),
  ): Recorded | undefined {
    const { run } = this;
    const { name, at } = call;
    run.charge(at, costOfSolve(stack, this.records.length));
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
    if (run.lost) stack.expose(stack.lastLayer, run.lost);
    const recorded = { solve, faults, isObsolete };
    this.records.push(recorded);
    return recorded;
  }

  solves(): Solve[] {
    return this.current().map(({ solve }) => solve);
  }

  *findings(): Iterable<ScriptFinding> {
    yield* this.reported;
    for (const { solve, faults } of this.current()) {
      for (const { isDoubtful, ...fault } of solve.isGuess || solve.reach === 'never' ? [] : (faults?.() ?? [])) {
        const severity = fault.rule.severity === 'error' ? severityFor(isDoubtful ? 'maybe' : solve.reach) : undefined;
        yield { ...fault, severity };
      }
    }
  }

  private current(): Recorded[] {
    return this.records.filter(({ isObsolete }) => !isObsolete?.());
  }
}

/** A fault at each place that may have set `value`. It is doubtful unless all of them have it. */
export function faultsAt(
  rule: Rule,
  value: Value | undefined,
  describe: (site: PythonSite, one: Single) => (Omit<Fault, 'rule' | 'at'> & { at?: Location }) | false | undefined,
): Fault[] {
  const candidates = value ? candidatesOf(value) : [];
  const faults = candidates.flatMap((one) => {
    const fault = one.site && !one.site.isGuess && describe(one.site, one);
    return fault ? { rule, ...fault, at: fault.at ?? one.site.name ?? one.site.at } : [];
  });
  return faults.map((fault) => ({
    ...fault,
    isDoubtful: fault.isDoubtful === true || faults.length < candidates.length,
  }));
}
