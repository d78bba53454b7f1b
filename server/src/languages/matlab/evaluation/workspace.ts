import type { Cause } from '../../../model/cause';
import { exposedTo, mapCandidates, merge, type Merging } from '../values/merge';
import { ABSENT, unknown, weightOf, type Single, type Unknown, type Value } from '../values/value';
import { mergeEnvironments, type Environment } from './environment';
import { Variables } from './variables';

/** The variables and the environment at one point on one path. */
export interface State {
  /** Only the workspace that is writing to them may change them. */
  readonly variables: Variables;
  /** Set when code that we could not follow may have made further variables. */
  readonly rest?: Unknown;
  readonly environment: Environment;
}

/** The variables of a running function or script. Taking a snapshot is free: the next write makes the copy. */
export class Workspace {
  /** Names that any other call may change, and where each was declared so. */
  readonly globals = new Map<string, Cause>();
  /** Names whose values outlive the call. */
  readonly persistents = new Set<string>();
  /** The callers' globals, while they are known not to have changed since this function was called. */
  private outerGlobals = new Map<string, Value>();
  /** Set while whoever runs the script may have left variables behind. */
  inheritsVariables = false;
  /** Structs that the script made by assigning a field, and that may therefore have been there before. */
  readonly mayBeInherited = new Set<string>();
  /** What `import` has brought into reach: "casadi.*" or "casadi.Opti". */
  readonly imports = new Set<string>();
  /** The handle that each result of `onCleanup` calls when its variable goes. */
  readonly cleanups = new Map<Value, () => void>();
  private state: State;
  private writable: Variables | undefined;

  constructor(
    private readonly charge: (steps: number) => void,
    /** All workspaces share the one environment. */
    private readonly shared: { environment: Environment },
    /** Gets the values that unseen code may read. */
    private readonly inspected: Set<Value>,
  ) {
    this.state = { variables: new Variables(), environment: shared.environment };
  }

  get variables(): Pick<Variables, 'get' | 'all' | 'size'> {
    return this.state.variables;
  }

  get rest(): Unknown | undefined {
    return this.state.rest;
  }

  set(name: string, value: Value): void {
    this.charge(this.write().set(name, value) / 8);
  }

  /** The gap is kept, since a name that was cleared is surely gone, whatever else may exist. */
  delete(name: string): void {
    this.cleanUp([this.variables.get(name) ?? ABSENT]);
    this.set(name, ABSENT);
  }

  clear(): void {
    this.cleanUp(this.cleanups.keys());
    this.replaceVariables(new Map());
    this.inheritsVariables = false;
    this.mayBeInherited.clear();
  }

  /** For values that are going away. */
  cleanUp(values: Iterable<Value>): void {
    for (const value of values) this.cleanups.get(value)?.();
  }

  replaceVariables(variables: ReadonlyMap<string, Value> | undefined, rest?: Unknown): void {
    this.restore({ variables: new Variables(variables), rest, environment: this.shared.environment });
  }

  declareGlobal(name: string, cause: Cause): void {
    if (!this.globals.has(name)) this.set(name, this.outerGlobals.get(name) ?? unknown(cause));
    this.globals.set(name, cause);
  }

  /** For the start of a call. */
  lendGlobalsTo(callee: Workspace): void {
    callee.outerGlobals = new Map(
      [...this.outerGlobals.keys(), ...this.globals.keys()].flatMap((name) => {
        const value = this.globalValue(name);
        return value ? [[name, value] as const] : [];
      }),
    );
  }

  /** For the end of a call. With no `callee`, it was one that we could not follow. */
  takeGlobalsFrom(callee?: Workspace): void {
    for (const [name, cause] of this.globals) {
      // On a path where the callee has not declared it, it stays as it was.
      const kept = (one: Single): Value => (one.kind === 'absent' ? (callee?.outerGlobals.get(name) ?? one) : one);
      const value = callee?.globalValue(name) ?? unknown(cause);
      this.set(name, value.kind === 'choice' && value.candidates.includes(ABSENT) ? mapCandidates(value, kept) : value);
    }
    for (const [name, value] of this.outerGlobals)
      if (callee?.globalValue(name) !== value) this.outerGlobals.delete(name);
  }

  /** For code that could have changed anything. */
  exposeAll(cause: Cause): void {
    const exposed = [...this.variables.all()].map(([name, value]) => {
      this.charge(weightOf(value));
      this.inspected.add(value);
      return [name, exposedTo(value, cause)] as const;
    });
    this.outerGlobals.clear();
    this.replaceVariables(new Map(exposed), unknown(cause));
  }

  snapshot(): State {
    const { environment } = this.shared;
    this.writable = undefined;
    if (this.state.environment !== environment) this.state = { ...this.state, environment };
    return this.state;
  }

  restore(state: State): void {
    this.writable = undefined;
    this.state = state;
    this.shared.environment = state.environment;
  }

  /** Returns `a` itself when `b` adds nothing to it. */
  merged(a: State, b: State, merging: Merging): State {
    if (a === b) return a;
    let variables: Variables | undefined;
    const join = (name: string, left: Value | undefined, right: Value | undefined): void => {
      if (left === right) return;
      if (left) this.charge(weightOf(left) / 16);
      const value = merge(left ?? a.rest ?? ABSENT, right ?? b.rest ?? ABSENT, merging);
      if (value !== left) this.charge((variables ??= a.variables.copy()).set(name, value) / 8);
    };
    this.charge(a.variables.compare(b.variables, join) / 8);
    if (a.environment !== b.environment) this.charge((a.environment.files.size + a.environment.path.length) / 8);
    const environment = mergeEnvironments(a.environment, b.environment, merging.cause);
    const hasGrown = variables !== undefined || (b.rest !== undefined && !a.rest) || environment !== a.environment;
    return hasGrown ? { variables: variables ?? a.variables, rest: a.rest ?? b.rest, environment } : a;
  }

  private globalValue(name: string): Value | undefined {
    return (this.globals.has(name) ? this.variables : this.outerGlobals).get(name);
  }

  private write(): Variables {
    if (!this.writable) {
      this.writable = this.state.variables.copy();
      this.state = { variables: this.writable, rest: this.rest, environment: this.state.environment };
    }
    return this.writable;
  }
}
