/** What an evaluation notices, in the order it happens. The rules decide what to say of it. */
import type { Site } from '../../../../model/site';
import type { Reach } from '../../../../model/solve';
import type { Location } from '../../../../text/source';
import type { Call } from '../../evaluation/hooks';
import type { FunctionDefinition, Program } from '../../syntax/ast';
import type { Value } from '../../values/value';
import type { Problem } from './solve';

export type JournalEntry =
  | { readonly kind: 'power-flow'; readonly call: Call; readonly mpopt: Value }
  | { readonly kind: 'saved' }
  | { readonly kind: 'discarded'; readonly call: Call }
  /** An assignment replaced options that nothing had read. */
  | { readonly kind: 'replaced'; readonly lost: readonly Site[]; readonly at: Location }
  | (Failure & { readonly reach: Reach });

type Failure =
  | { readonly kind: 'refused-name'; readonly name: string; readonly site: Site; readonly style: 'new' | 'old' }
  | { readonly kind: 'refused-call'; readonly at: Location; readonly why: string }
  | { readonly kind: 'refused-solver'; readonly name: string; readonly problem: Problem; readonly at: Location }
  /** `mpoption` was given a name under `ipopt`, which it knows only while Ipopt seems installed. */
  | { readonly kind: 'needs-ipopt'; readonly at: Location }
  | { readonly kind: 'newer-function'; readonly call: Call; readonly since: string }
  /** A solver was given a struct that did not come from `mpoption`. */
  | { readonly kind: 'partial-options'; readonly at: Location; readonly solver: string };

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
