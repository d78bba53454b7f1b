/** The state of one reading of a script, and the ways in which its course can fork. */
import { because, type Cause } from '../../../model/cause';
import type { Finding } from '../../../model/finding';
import { checkpoint } from '../../../text/interruption';
import { LIMITS } from '../../../text/limits';
import type { Location } from '../../../text/source';
import type { Node } from '../parser';
import type { Contents } from './dicts';
import { Heap, type Changes, type Mark, type Table } from './heap';
import { nextId, type Callable, type Unknown, type Value } from './values';

export interface Call {
  /** As written, "solver.solve", and the place of its last word. */
  readonly name: string;
  readonly at: Location;
  readonly node: Node;
  /** Of the imported function. */
  readonly path?: string;
  /** Where it is called as an object's method. */
  readonly method?: string;
  readonly args: readonly Value[];
  readonly argNodes: readonly Node[];
  /** Stands for further arguments that a `*` may add. */
  readonly moreArgs?: Unknown;
  readonly keywords: Contents;
  /** The object, when a class of the script derives from the one that is called. */
  readonly self?: Table;
}

/** Undefined for a result that is unknown. */
export type Builtin = (call: Call) => Value | undefined;

/** What the evaluator is told of the libraries. */
export interface EvaluatorHooks {
  /** For a function, by its package and last name: "casadi.nlpsol". */
  model(name: string): Builtin | undefined;
  /** For a method of an object that cannot be seen. `object` stands for it. */
  method(name: string, object: Table): Builtin | undefined;
  isHostPackage(name: string): boolean;
  /** Whether code that can reach this function or module may solve, or change what a solve reads. */
  matters(path: string): boolean;
  /** Returns the result, where the hooks know it. */
  onUnknownCall(call: Call, receiver: Value | undefined): Value | undefined;
}

export interface Store {
  readonly table: Table;
  readonly key: string;
  readonly value: Value;
  /** Whether it is meant for a solve, and no code but what we read can come after it. */
  readonly isFollowed: boolean;
}

/** Where `return`, `break`, `continue` or `raise` leads. */
export interface Exit {
  readonly mark: Mark;
  readonly ways: Changes[];
  cause?: Cause;
}

/** Runs some code, and returns whether the run goes on after it. */
export type Way = () => boolean;

/** A trial only finds what code changes. Dead code is that of a branch which is not taken. */
type Mode = 'real' | 'trial' | 'dead';

/** Thrown when a limit ends the reading. */
export class LimitReached extends Error {}

// Of blocks, brackets and calls together. It is more than real code needs, and less than the stack holds.
const MOST_DEPTH = 500;

export class Run {
  readonly heap = new Heap();
  readonly environment = this.heap.make('dict');
  /** Every store under a key of a dict, in order. */
  readonly stores: Store[] = [];
  /** The packages that are imported, and those with a `*`. */
  readonly packages = new Set<string>();
  readonly starred = new Set<string>();
  readonly functions = new Map<Node, { callable: Callable; owner?: Table }>();
  readonly timesEntered = new Map<Node, number>();
  /** The functions that the script calls, and whether it does so only in dead code. */
  readonly called = new Map<Node, Mode>();
  /** The branches that have been read. */
  readonly visited = new Set<Node>();
  /** The functions that are on trial as callbacks. */
  readonly callbacks = new Set<Node>();
  /** Methods that Python calls at times which we do not work out, such as `__del__`. */
  readonly hidden = new Map<Node, Callable>();
  /** Literals whose values the script uses elsewhere than where they stand. */
  readonly reused = new Set<Location>();
  /** By what is assumed: where. */
  readonly assumptions = new Map<string, Location>();
  /** The last object of each class. */
  readonly instances = new Map<Table, Table>();
  readonly limits: Finding[] = [];
  readonly callStack: Node[] = [];
  /** How often a host's function or method has been called. */
  hostCalls = 0;
  mode: Mode = 'real';
  /** Older tables belong to whoever calls the function that is being read. */
  firstOwnTable = 0;
  /** When the outermost loop that is followed pass by pass must stop. */
  unrollUntil: number | undefined;
  /** Set within `finally` and `__exit__`, which put options back after a solve on purpose. */
  isCleaningUp = false;
  /** Where a `raise` leads, during the trial of a `try`. */
  failure: Exit | undefined;
  /** Set once too few steps are left to keep track of effects. Then only literals in new dicts are sure. */
  lost: Cause | undefined;
  /** A table with a lower id may have changed unnoticed. */
  firstSureTable = 0;
  private depth = 0;
  private readonly conditions: Cause[] = [];
  private readonly exits: Exit[] = [];

  constructor(readonly hooks: EvaluatorHooks) {}

  /** Set when only some runs get here. */
  get condition(): Cause | undefined {
    return this.conditions.at(-1) ?? this.exits.find(({ ways }) => ways.length > 0)?.cause ?? this.lost;
  }

  /** Whether the steps are running out, so that only code which matters is followed closely. */
  get isThrifty(): boolean {
    return this.heap.cost > LIMITS.evaluationSteps / 15;
  }

  /** Whether effects go untracked. If so, notes that some are left out now. */
  skipsEffects(): boolean {
    if (this.lost) this.firstSureTable = nextId();
    return this.lost !== undefined;
  }

  charge(at: Location, steps = 1): void {
    this.heap.cost += steps;
    if (!this.lost && this.heap.cost > LIMITS.evaluationSteps / 3) {
      this.lost = because.unread(at);
      this.timesEntered.clear();
    }
    if (this.heap.cost > LIMITS.evaluationSteps)
      this.stop(at, `Following the program takes more than ${LIMITS.evaluationSteps} steps`);
  }

  deeper<T>(at: Location, action: () => T): T {
    this.charge(at);
    if (++this.depth > MOST_DEPTH) this.stop(at, 'Blocks, brackets and calls nest too deeply');
    checkpoint();
    const result = action();
    this.depth--;
    return result;
  }

  under<T>(cause: Cause, action: () => T): T {
    this.conditions.push(cause);
    const result = action();
    this.conditions.pop();
    return result;
  }

  inMode<T>(mode: Mode, action: () => T): T {
    const before = this.mode;
    const counts = this.exits.map(({ ways }) => ways.length);
    if (before !== 'dead' && mode !== 'real') this.mode = mode;
    const result = action();
    // Within a trial, a further one stands for the code itself, with its jumps.
    if (mode === 'dead' || (mode === 'trial' && before !== 'trial'))
      this.exits.forEach(({ ways }, i) => (ways.length = counts[i] ?? 0));
    this.mode = before;
    return result;
  }

  /** Runs the code and undoes it. Undefined when the run would not go on. */
  attempt(way: Way): Changes | undefined {
    const mark = this.heap.mark();
    const changes = way() ? this.heap.changesSince(mark) : undefined;
    this.heap.undo(mark);
    return changes;
  }

  /** Takes any one of the ways. */
  branch(cause: Cause, ways: readonly Way[]): boolean {
    const mark = this.heap.mark();
    const results = ways.flatMap((way) => this.attempt(() => this.under(cause, way)) ?? []);
    this.heap.join(mark, results, cause);
    this.charge(cause.at);
    return results.length > 0;
  }

  /** Runs code that may jump to its own end. */
  withExit(cause: Cause, body: (exit: Exit) => boolean): boolean {
    const exit: Exit = { mark: this.heap.mark(), ways: [] };
    this.exits.push(exit);
    const goesOn = body(exit);
    this.exits.pop();
    if (exit.ways.length === 0) return goesOn;
    if (goesOn) exit.ways.push(this.heap.changesSince(exit.mark));
    this.heap.join(exit.mark, exit.ways, exit.cause ?? cause);
    return true;
  }

  leave(exit: Exit | undefined): false {
    if (exit) exit.cause ??= this.condition;
    exit?.ways.push(this.heap.changesSince(exit.mark));
    return false;
  }

  private stop(at: Location, cause: string): never {
    this.limits.push({ at, message: `${cause}, so nothing from here on is resolved.` });
    throw new LimitReached();
  }
}
