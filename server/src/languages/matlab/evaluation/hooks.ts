/** How a library such as MATPOWER plugs into the evaluator, which itself knows only the language. */
import type { Location, Source } from '../../../text/source';
import type { Expression } from '../syntax/ast';
import type { Value } from '../values/value';
import type { Run } from './run';

export interface Argument {
  readonly value: Value;
  /** Absent for one of many that an expression such as `args{:}` gave. */
  readonly at?: Location;
  readonly expression?: Expression;
  /** Set when it stands for an unknown number of arguments. */
  readonly spread?: boolean;
}

export interface Call {
  /** Set when the name stands with no parentheses. */
  readonly isBare?: boolean;
  readonly run: Run;
  readonly name: string;
  readonly args: readonly Argument[];
  /** How many results are asked for; 0 when they are thrown away. */
  readonly nargout: number;
  readonly at: Location;
}

/** Results that are asked for but not given are unknown. */
export type Builtin = (call: Call) => readonly Value[];

export interface EvaluatorHooks {
  /** A library's function that is modelled, so that its file is never read. */
  model(name: string): Builtin | undefined;
  /** What to tell of a call `x.name(...)`, where nothing is known of `x`. */
  method(name: string): ((call: Call) => void) | undefined;
  /** Whether a file that has the name of a modelled function is the library's own, rather than the user's. */
  isLibraryFile(name: string, source: Source): boolean;
  /** The user's own function is about to run in place of a modelled one. */
  onShadowed(name: string, source: Source): void;
  /** Whether a test for this file may be answered from the disk as it is now. */
  trustsDisk(name: string): boolean;
  /** `save` has stored a value, which another run may use. */
  onSave(value: Value): void;
  onUnknownCall(call: Call): void;
  onAssign(name: string, before: Value | undefined, after: Value, at: Location): void;
  /** Returns a function that forgets whatever has been recorded since. A loop's body is tried several times. */
  checkpoint(): () => void;
}
