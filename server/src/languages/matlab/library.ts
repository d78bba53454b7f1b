import type { Analysis } from '../../model/analysis';
import type { Reach } from '../../model/solve';
import type { Location } from '../../text/source';
import type { Builtin, Call } from './evaluation/hooks';
import { Workspace } from './evaluation/workspace';
import type { FunctionDefinition, Program } from './syntax/ast';
import type { Value } from './values/value';

/** One host's part in the evaluation of one script. Only `functions` is needed. */
export interface Library {
  /** Models of the host's functions. A method is named `class.method`. */
  readonly functions: ReadonlyMap<string, Builtin>;
  /** Files that lie beside the host's own functions, and tell them from a user's copy. Without any, no copy counts. */
  readonly markerFiles?: readonly string[];
  onUnknownCall?(call: Call): void;
  onAssign?(name: string, before: Value | undefined, after: Value, at: Location): void;
  onSave?(value: Value): void;
  /** The script, or a function opened on its own, has run to its end. */
  onEnd?(workspace: Workspace, outputs: readonly string[]): void;
  /** The file is a function with no solve in it, which the host may be the one to call. */
  onLoneFunction?(program: Program, definition: FunctionDefinition): void;
  /** What it has to add once the evaluation is over. */
  finish?(): Partial<Pick<Analysis, 'concernsIpopt' | 'furtherFiles' | 'links' | 'findings'>>;
}

/** Whether the run surely fails at a call that cannot succeed. With `isSure` false, only some runs make it that way. */
export function reachOfCall({ run }: Call, isSure = true): Reach {
  return isSure && run.conditions.length === 0 && run.guards.length === 0 ? 'surely' : 'maybe';
}
