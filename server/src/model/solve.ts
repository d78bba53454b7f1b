/** One hand-over of options to Ipopt, real or supposed. */
import { describePlace, keyOf, type Location, type Source } from '../text/source';
import { asciiLower } from '../text/wording';
import type { Cause } from './cause';
import type { Fault, Fix, Severity } from './finding';
import type { Host } from './host';
import type { OptionFileUse } from './option-file-layer';
import { everyCandidateOf, type Candidate, type OptionHistory, type OptionStack } from './stack';

/** Whether the run meets a fault. An error may be reported only when it surely does. */
export type Reach = 'surely' | 'maybe' | 'never';

export interface Notice {
  readonly level: 'error' | 'warning' | 'information';
  readonly text: string;
}

/** Why a host replaces the user's value, and what to do instead. */
export interface Forcing {
  /** "MATPOWER forces tol for a DC problem" */
  readonly cause: string;
  readonly advice?: string;
  readonly fixes?: readonly Fix[];
}

export interface Solve {
  readonly host: Host;
  /**
   * - `call`: a call that fixes the options, such as runopf or nlpsol
   * - `preview`: a call that only builds them, such as ipopt_options
   * - `opaque-call`: options handed to code that we cannot read
   * - `unused-options`: options that are returned, or left in a variable
   * - `option-file`: an option file on its own, over its host's defaults
   */
  readonly kind: 'call' | 'preview' | 'opaque-call' | 'unused-options' | 'option-file';
  /** The function or variable, and its place in the script. */
  readonly name: string;
  readonly at: Location;
  /** The host's own call, which may lie deeper, in a function that the script calls. */
  readonly call: { readonly name: string; readonly at: Location };
  /** Null when only a run can tell. */
  readonly usesIpopt: boolean | null;
  readonly reach: Reach;
  readonly stack: OptionStack;
  /** What the program itself gives Ipopt, which is judged even where the option file overrides it. */
  readonly handed: ReadonlyMap<string, OptionHistory>;
  readonly optionFiles: readonly OptionFileUse[];
  /** Set when only some runs get here. */
  readonly condition?: Cause;
  /** Set when code that we cannot read stands between these options and Ipopt. */
  readonly doubt?: Cause;
  /** Set for a function that only looks as if it set options. It gets help, but no diagnostics. */
  readonly isGuess?: boolean;
  /** Set when Ipopt gets no Hessian: at all, unless the model is quadratic, or unless `exact` is in lower case. */
  readonly lacksHessian?: 'always' | 'unless-quadratic' | 'unless-lower-case';
  /** Set when this call passes no multipliers, though the host could. */
  readonly lacksMultipliers?: boolean;
  /** What the host finds wrong with it. They count only if the solve may run with Ipopt. */
  readonly faults?: () => readonly Fault[];
  /** What the host has to add to the table. */
  readonly notices?: () => readonly Notice[];
  /** For a value that a layer with the role `forced` beats. */
  readonly whyForced?: (name: string, beaten: Candidate) => Forcing;
}

export function severityFor(reach: Reach): Severity {
  return reach === 'surely' ? 'error' : 'warning';
}

export function information(...texts: readonly (string | false | undefined)[]): Notice[] {
  return texts.flatMap((text) => (text ? [{ level: 'information', text }] : []));
}

/** `assumptions` gives, for the words of each, where it was first made. */
export function assumptionNotices(assumptions: ReadonlyMap<string, Location>, script: Source): Notice[] {
  return information(...[...assumptions].map(([what, at]) => `Assumed on ${describePlace(at, script)}: ${what}.`));
}

export function notTheSolver(why: string): Notice {
  return { level: 'warning', text: `Ipopt is not the solver here: ${why}. These are the options that it would get.` };
}

/** The places, by `keyOf`, that set an option which one of the solves is handed, winning or not. */
export function placesHandedBy(solves: readonly Solve[]): Set<string> {
  const candidates = solves.flatMap(({ handed, kind }) =>
    kind === 'unused-options' ? [] : [...handed.values()].flatMap(everyCandidateOf),
  );
  return new Set(candidates.flatMap(({ sites }) => sites.map(({ at }) => keyOf(at))));
}

/** Where the solve gets that word for an option, and whether it surely does. */
export function placesThatSet({ stack, reach }: Solve, name: string, word: string): { at: Location; reach: Reach }[] {
  const candidates = stack.candidatesOf(name);
  const giving = candidates.filter((one) => one.kind === 'value' && asciiLower(String(one.stored)) === word);
  const isAlone = giving.length === candidates.length;
  return giving.flatMap(({ sites }) => sites.map(({ at }) => ({ at, reach: isAlone ? reach : 'maybe' })));
}

/** Whether it is a real call that Ipopt may serve. */
export function mayCallIpopt({ kind, usesIpopt }: Solve): boolean {
  return (kind === 'call' || kind === 'opaque-call') && usesIpopt !== false;
}

const STEPS_PER_SOLVE = 50;
export const STEPS_PER_OPTION = 4;

/** In an evaluator's steps. Each solve costs more than the last, which bounds how many results there are to show. */
export function costOfSolve({ histories }: OptionStack, earlierSolves: number): number {
  return STEPS_PER_SOLVE + STEPS_PER_OPTION * histories.size + 2 * earlierSolves;
}
