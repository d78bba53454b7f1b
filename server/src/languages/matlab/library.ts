import type { Analysis } from '../../model/analysis';
import { because } from '../../model/cause';
import type { Reach } from '../../model/solve';
import type { Location, Source } from '../../text/source';
import type { Builtins } from './builtins/define';
import type { Builtin, Call } from './evaluation/hooks';
import type { Workspace } from './evaluation/workspace';
import type { FunctionDefinition, Program } from './syntax/ast';
import { mapCandidates } from './values/merge';
import { alternatives, isKnown, number, scalarOf, unknown, type Known, type Value } from './values/value';

/** One host's part in the evaluation of one script. Only `functions` is needed. */
export interface Library {
  /** Models of the host's functions, which are then never read. */
  readonly functions: ReadonlyMap<string, Builtin>;
  /** Told of each call of a method by that name, on any object that we cannot see into. */
  readonly methods?: Readonly<Record<string, (call: Call) => void>>;
  /** Files that lie beside the host's own functions, and tell them from a user's copy. Without any, `disowns` decides. */
  readonly markerFiles?: readonly string[];
  /** Whether a file that has the name of one of its functions is surely not the host's. */
  disowns?(source: Source): boolean;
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

/** Whether the run surely fails at a call that cannot succeed. */
export function reachOfCall({ run }: Pick<Call, 'run'>): Reach {
  return run.conditions.length === 0 && run.guards.length === 0 ? 'surely' : 'maybe';
}

export function functionsOf(functions: Builtins): Library['functions'] {
  return new Map(Object.entries(functions));
}

/** The answer that all of a value's candidates give; null when only a run can tell. */
export function answerOf(value: Value, ask: (candidate: Known) => boolean | null): boolean | null {
  const [first = null, ...others] = alternatives(value).map((one) => (isKnown(one) ? ask(one) : null));
  return others.every((answer) => answer === first) ? first : null;
}

/** An Ipopt option that the host works out from a number of its own, such as `verbose`. */
export function derivedFrom(value: Value, call: Call, compute: (input: number) => number): Value {
  return mapCandidates(value, (source) => {
    const input = scalarOf(source);
    // The site shows where to look, but its text is not this option's name or value.
    const sites = source.sites?.map(({ at }) => ({ at }));
    if (source.kind === 'unknown') return { ...source, sites };
    return {
      ...(input === undefined ? unknown(because.expression(sites?.[0]?.at ?? call.at)) : number(compute(input))),
      sites,
    };
  });
}
