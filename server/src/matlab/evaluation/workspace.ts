import { exposedTo, merge, type Merging } from '../values/merge';
import { ABSENT, unknown, weightOf, type Cause, type Unknown, type Value } from '../values/value';
import { Variables } from './variables';

/** The variables at one point on one path. */
export interface State {
  /** Only the workspace that is writing to them may change them. */
  readonly variables: Variables;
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
  private state: State = { variables: new Variables() };
  private writable: Variables | undefined;

  constructor(private readonly charge: (steps: number) => void) {}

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
    this.set(name, ABSENT);
  }

  clear(): void {
    this.restore({ variables: new Variables() });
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
    const exposed = [...this.variables.all()].map(([name, value]) => {
      this.charge(weightOf(value));
      return [name, exposedTo(value, cause)] as const;
    });
    this.outerGlobals.clear();
    this.restore({ variables: new Variables(new Map(exposed)), rest: unknown(cause) });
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
    let variables: Variables | undefined;
    const join = (name: string, left: Value | undefined, right: Value | undefined): void => {
      if (left === right) return;
      if (left) this.charge(weightOf(left) / 16);
      const value = merge(left ?? a.rest ?? ABSENT, right ?? b.rest ?? ABSENT, merging);
      if (value !== left) this.charge((variables ??= a.variables.copy()).set(name, value) / 8);
    };
    this.charge(a.variables.compare(b.variables, join) / 8);
    return variables || (b.rest && !a.rest) ? { variables: variables ?? a.variables, rest: a.rest ?? b.rest } : a;
  }

  private globalValue(name: string): Value | undefined {
    return (this.globals.has(name) ? this.variables : this.outerGlobals).get(name);
  }

  private write(): Variables {
    if (!this.writable) {
      this.writable = this.state.variables.copy();
      this.state = { variables: this.writable, rest: this.rest };
    }
    return this.writable;
  }
}
