/** What an evaluation notices, in the order it happens. The rules decide what to say of it. */
import type { FunctionDefinition, Program } from '../matlab/syntax/ast';
import type { Site, Value } from '../matlab/values/value';
import type { Call } from '../matlab/evaluation/hooks';
import type { Location } from '../text/source';
import type { Problem, Solve } from './solve';

/** Whether a run that gets to the statement is sure to fail by it. */
export interface Certainty {
  readonly certain: boolean;
}

export type Event =
  | { readonly kind: 'solve'; readonly solve: Solve }
  | { readonly kind: 'power-flow'; readonly call: Call; readonly mpopt: Value }
  | ({
      readonly kind: 'refused-name';
      readonly name: string;
      readonly site: Site;
      readonly style: 'new' | 'old';
    } & Certainty)
  | ({ readonly kind: 'refused-call'; readonly at: Location; readonly why: string } & Certainty)
  /** `mpoption` was given a name under `ipopt`, which it knows only while Ipopt seems installed. */
  | ({ readonly kind: 'needs-ipopt'; readonly at: Location } & Certainty)
  | ({ readonly kind: 'newer-function'; readonly call: Call; readonly since: string } & Certainty)
  | ({
      readonly kind: 'refused-solver';
      readonly name: string;
      readonly problem: Problem;
      readonly at: Location;
    } & Certainty)
  /** A solver was given a struct that did not come from `mpoption`. */
  | ({ readonly kind: 'partial-options'; readonly at: Location; readonly solver: string } & Certainty)
  | { readonly kind: 'saved' }
  /** An option was set after the last solve that could have used it. */
  | { readonly kind: 'late'; readonly at: Location; readonly solve: Solve }
  | { readonly kind: 'discarded'; readonly call: Call }
  /** An assignment replaced options that nothing had read. */
  | { readonly kind: 'replaced'; readonly lost: readonly Site[]; readonly at: Location };

export interface UserFunctionUse {
  readonly name: string;
  /** Where the script names it. */
  readonly at: Location;
  readonly inputs: 1 | 2;
  /** Set when only some runs use this function. */
  readonly isOneOfSeveral?: boolean;
  /** Absent when it was not found. */
  readonly found?: { readonly program: Program; readonly definition?: FunctionDefinition };
  /** Why MATPOWER's call of it fails. */
  readonly mismatch?: 'too-few-inputs' | 'too-many-inputs' | 'no-output' | 'unset-output';
}

export function isCertain({ run }: Call): boolean {
  return run.conditions.length === 0;
}
