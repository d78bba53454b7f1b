import type { Cause } from '../../../model/cause';
import { checkpoint } from '../../../text/interruption';
import { LIMITS } from '../../../text/limits';
import { locate, type Location, type Source, type Span } from '../../../text/source';
import type { Excess, FunctionDefinition, Lambda, Program, Statement } from '../syntax/ast';
import { type Handle, type Value } from '../values/value';
import type { Environment } from './environment';
import type { FileSystem } from './file-system';
import type { Builtin, EvaluatorHooks } from './hooks';
import { SearchPath } from './search-path';
import { Workspace, type State } from './workspace';

/** A path that has left a block early, or reached its end. */
export interface Exit {
  readonly state: State;
  /** What set this path apart from the others. */
  readonly cause: Cause | undefined;
}

export interface LoopExits {
  readonly breaks: Exit[];
  readonly continues: Exit[];
}

/** One running function or script. A script shares the workspace of whatever runs it. */
interface Frame {
  readonly program: Program;
  readonly workspace: Workspace;
  readonly definition?: FunctionDefinition;
  readonly call?: { readonly name: string; readonly at: Location };
  readonly nargin?: Value;
  readonly nargout?: Value;
  /** Set for code that `eval` made, which has no place of its own. */
  readonly evaluatedAt?: Location;
  /** How many undecided conditions stood around the call. */
  readonly conditions: number;
  statement?: Statement;
  readonly returns: Exit[];
  readonly loops: LoopExits[];
}

/** The innermost `try`, with the states from which its `catch` may be entered. */
export interface Guard {
  readonly workspace: Workspace;
  readonly failures: State[];
}

export interface LimitHit {
  readonly at: Location;
  readonly limit: Excess['limit'] | 'evaluationSteps' | 'callDepth' | 'pathFolders' | 'endless-loop';
}

/** The program raises an error here on every run that gets this far. */
export class Raised extends Error {}
export const RAISED = new Raised();
/** The same, from a function or a script that has already noted its failure for the `try` around it. */
export const UNWOUND = new Raised();

export class OutOfSteps extends Error {}

/** The state of one evaluation. */
export class Run {
  readonly frames: Frame[] = [];
  readonly guards: Guard[] = [];
  /** The undecided conditions around the statement at hand. */
  readonly conditions: Cause[] = [];
  /** Where a limit kept us from following the program. */
  readonly limitsHit: LimitHit[] = [];
  /** What was taken for granted, in the words of its notice, and where first. */
  readonly assumptions = new Map<string, Location>();
  readonly programs = new Set<Program>();
  readonly entered = new Set<FunctionDefinition>();
  readonly bottomless = new Set<Program | FunctionDefinition | Lambda>();
  /** Functions whose running call stands for all their deeper ones. */
  readonly recurring = new Set<FunctionDefinition>();
  /** Local functions that a handle was made of, and that code we cannot see may therefore call. */
  readonly referenced = new Set<string>();
  /** The structs, and the values stored in fields, that the code has read. */
  readonly used = new Set<Value>();
  /** The values that are taken as a whole by something other than a host or code that we follow. */
  readonly inspected = new Set<Value>();
  /** Uses of a parameter that the call did not pass. */
  readonly missingArguments: { readonly definition: FunctionDefinition; readonly name: string }[] = [];
  /** Handles with effects that an unknown value may hold, by what they call. */
  readonly lostHandles = new Map<Handle['target'], Handle>();
  /** Handles that were tried and had no effects, with the files as they were then. */
  readonly harmless = new Map<Handle | string, Environment>();
  /** What is being run only to see its effects. */
  readonly tried = new Set<Handle['target']>();
  /** How often code has reached for variables that are not its own. */
  reaches = 0;
  readonly searchPath: SearchPath;
  lastCondition: Cause | undefined;
  /** The step count at which the outermost running loop stops being unrolled. */
  unrollUntil: number | undefined;
  steps = 0;
  depth = 0;

  constructor(
    readonly hooks: EvaluatorHooks,
    readonly builtins: ReadonlyMap<string, Builtin>,
    readonly fileSystem: FileSystem,
  ) {
    this.searchPath = new SearchPath(fileSystem);
  }

  get frame(): Frame {
    const frame = this.frames[this.frames.length - 1];
    if (!frame) throw new Error('No code is running.');
    return frame;
  }

  get workspace(): Workspace {
    return this.frame.workspace;
  }

  /** The file whose local functions are in reach, which for `eval`'s text is the file of the `eval`. */
  get enclosingProgram(): Program {
    return this.frame.evaluatedAt === undefined
      ? this.frame.program
      : (this.frames.findLast(({ evaluatedAt }) => !evaluatedAt) ?? this.frame).program;
  }

  readonly charge = (steps: number): void => {
    checkpoint();
    this.steps += steps;
    if (this.steps <= LIMITS.evaluationSteps) return;
    const isNoted = this.limitsHit.some(({ limit }) => limit === 'evaluationSteps');
    if (!isNoted)
      this.limitsHit.push({ at: this.locate(this.frame.statement ?? { start: 0, end: 0 }), limit: 'evaluationSteps' });
    throw new OutOfSteps();
  };

  assume(what: string, at: Location): void {
    if (!this.assumptions.has(what)) this.assumptions.set(what, at);
  }

  newWorkspace(): Workspace {
    return new Workspace(this.charge, this.fileSystem, this.inspected);
  }

  locate({ start, end }: Span): Location {
    const { evaluatedAt, program } = this.frame;
    return evaluatedAt ?? { source: program.source, start, end };
  }

  /** The innermost call in `source` on the way to `call`. */
  callWithin(source: Source, call: { name: string; at: Location }): { name: string; at: Location } {
    if (call.at.source === source) return call;
    return this.frames.findLast((frame) => frame.call?.at.source === source)?.call ?? call;
  }

  noteUse(value: Value): void {
    if (value.kind === 'struct' || value.kind === 'choice' || value.sites) this.used.add(value);
  }

  /** Notes that what is being evaluated could raise an error. */
  mayFail(): void {
    const guard = this.guards.length > 0 ? this.guards.at(-1) : undefined;
    if (!guard) return;
    const state = guard.workspace.snapshot();
    if (guard.failures.at(-1) !== state) guard.failures.push(state);
  }

  /** For an error that is sure. Outside a `try` we read on, since the user may be in the middle of typing. */
  failIfGuarded(): void {
    if (this.guards.length > 0) throw RAISED;
  }

  /** Runs `action`, and lets `cleanUp` put the folder and the files right on each path that leaves it by an error. */
  unwinding<T>(action: () => T, cleanUp: () => void): T {
    const failures = this.guards.at(-1)?.failures ?? [];
    const before = failures.length;
    try {
      return action();
    } finally {
      const { workspace, fileSystem } = this;
      const state = workspace.snapshot();
      const failed = failures.splice(before);
      const cleaned = new Map<Environment, Environment>();
      for (const environment of new Set(failed.map((failure) => failure.environment))) {
        workspace.restore({ ...state, environment });
        cleanUp();
        cleaned.set(environment, fileSystem.environment);
      }
      const after = (environment: Environment): Environment => cleaned.get(environment) ?? environment;
      failures.length = before;
      for (const failure of failed) failures.push({ ...failure, environment: after(failure.environment) });
      workspace.restore(state);
    }
  }

  exit(): Exit {
    return { state: this.workspace.snapshot(), cause: this.lastCondition };
  }

  /** Goes on from wherever the paths meet. False when there is no path. */
  resume(exits: readonly Exit[], fallback: Cause): boolean {
    const [first, ...others] = exits;
    if (!first) return false;
    const { workspace } = this;
    let { state, cause } = first;
    for (const next of others) {
      state = workspace.merged(state, next.state, { cause: cause ?? next.cause ?? fallback });
      ({ cause } = next);
    }
    workspace.restore(state);
    return true;
  }

  /** Runs code that only some runs reach. */
  conditionally<T>(cause: Cause, action: () => T): T {
    this.conditions.push(cause);
    this.lastCondition = cause;
    try {
      return action();
    } finally {
      this.conditions.pop();
    }
  }

  within<T>(frame: Omit<Frame, 'conditions' | 'statement' | 'returns' | 'loops'>, action: () => T): T {
    const { program, evaluatedAt } = frame;
    if (!evaluatedAt && !this.programs.has(program)) {
      this.programs.add(program);
      for (const excess of program.exceeded)
        this.limitsHit.push({ at: locate(program.source, excess), limit: excess.limit });
    }
    const { workspace, definition, call, nargin, nargout } = frame;
    this.frames.push({
      program,
      workspace,
      definition,
      call,
      nargin,
      nargout,
      evaluatedAt,
      conditions: this.conditions.length,
      statement: undefined,
      returns: [],
      loops: [],
    });
    try {
      return action();
    } finally {
      this.frames.pop();
    }
  }
}
