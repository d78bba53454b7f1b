import { exposedTo, merge, type Merging } from '../values/merge';
import { ABSENT, copyOf, unknown, weightOf, type Cause, type Unknown, type Value } from '../values/value';

/** The variables at one point on one path. */
export interface State {
  readonly variables: ReadonlyMap<string, Value>;
  /** Set when code that we could not follow may have made further variables. */
  readonly rest?: Unknown;
}

/** The variables of a running function or script. Taking a snapshot is free: the next write makes the copy. */
export class Workspace {
  /** Names that any other call may change, and where each was declared so. */
  readonly globals = new Map<string, Cause>();
  /** The callers' globals, while they are known not to have changed since this function was called. */
  private outerGlobals = new Map<string, Value>();
  /** Set while whoever runs the script may have left variables behind. */
  inheritsVariables = false;
  private state: State = { variables: new Map() };
  private writable: Map<string, Value> | undefined;

  constructor(private readonly charge: (steps: number) => void) {}

  get variables(): ReadonlyMap<string, Value> {
    return this.state.variables;
  }

  get rest(): Unknown | undefined {
    return this.state.rest;
  }

  set(name: string, value: Value): void {
    this.write().set(name, value);
  }

  /** The gap is kept, since a name that was cleared is surely gone, whatever else may exist. */
  delete(name: string): void {
    this.set(name, ABSENT);
  }

  clear(): void {
    this.restore({ variables: new Map() });
    this.inheritsVariables = false;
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
    for (const [name, cause] of this.globals) this.set(name, callee?.globalValue(name) ?? unknown(cause));
    for (const [name, value] of this.outerGlobals)
      if (callee?.globalValue(name) !== value) this.outerGlobals.delete(name);
  }

  /** For code that could have changed anything. */
  exposeAll(cause: Cause): void {
    const exposed = [...this.variables].map(([name, value]) => {
      this.charge(weightOf(value));
      return [name, exposedTo(value, cause)] as const;
    });
    this.outerGlobals.clear();
    this.restore({ variables: new Map(exposed), rest: unknown(cause) });
  }

  snapshot(): State {
    this.writable = undefined;
    return this.state;
  }

  restore(state: State): void {
    this.writable = undefined;
    this.state = state;
  }

  /** Returns `a` itself when `b` adds nothing to it. */
  merged(a: State, b: State, merging: Merging): State {
    if (a === b) return a;
    this.charge((a.variables.size + b.variables.size) / 8);
    let variables: Map<string, Value> | undefined;
    const join = (name: string, left: Value | undefined, right: Value | undefined): void => {
      if (left === right) return;
      if (left) this.charge(weightOf(left) / 16);
      const value = merge(left ?? a.rest ?? ABSENT, right ?? b.rest ?? ABSENT, merging);
      if (value !== left) (variables ??= copyOf(a.variables)).set(name, value);
    };
    a.variables.forEach((left, name) => join(name, left, b.variables.get(name)));
    b.variables.forEach((right, name) => {
      if (!a.variables.has(name)) join(name, undefined, right);
    });
    return variables || (b.rest && !a.rest) ? { variables: variables ?? a.variables, rest: a.rest ?? b.rest } : a;
  }

  private globalValue(name: string): Value | undefined {
    return (this.globals.has(name) ? this.variables : this.outerGlobals).get(name);
  }

  private write(): Map<string, Value> {
    if (!this.writable) {
      this.charge(this.variables.size / 8);
      this.writable = copyOf(this.variables);
      this.state = { variables: this.writable, rest: this.rest };
    }
    return this.writable;
  }
}
