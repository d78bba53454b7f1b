import { LIMITS } from '../text/limits';
import { describePlace, type Location, type Source } from '../text/source';
import { excerpt } from '../text/wording';

/** Why only a run can settle a value. */
export interface Cause {
  readonly at: Location;
  /** A clause such as "depends on the condition on line 3", given "line 3". */
  readonly explain: (place: string) => string;
  /** Set when the value is whatever the file's caller hands in. */
  readonly fromCaller?: boolean;
  /** Set when the value most likely stays what the code made it, as after a `load`. */
  readonly mayReplace?: boolean;
}

/** Completes "The value ...", for a reader of `from`. */
export function explain(cause: Cause, from: Source): string {
  return cause.explain(describePlace(cause.at, from));
}

/** The reasons why a value is unknown, in the words that users read. */
export const because = {
  condition: (at: Location): Cause => ({ at, explain: (place) => `depends on the condition on ${place}` }),
  loop: (at: Location): Cause => ({ at, explain: (place) => `depends on how the loop on ${place} runs` }),
  recursion: (at: Location, name: string): Cause => ({
    at,
    explain: (place) => `depends on how often ${excerpt(name)} calls itself on ${place}`,
  }),
  failure: (at: Location): Cause => ({ at, explain: (place) => `depends on whether the try on ${place} fails` }),
  caller: (at: Location, name: string): Cause => ({
    at,
    fromCaller: true,
    explain: () => `comes from the caller, through ${excerpt(name)}`,
  }),
  call: (at: Location, name: string): Cause => ({
    at,
    explain: (place) => `comes from ${excerpt(name)} on ${place}, which only a run can evaluate`,
  }),
  imported: (at: Location, name: string): Cause => ({
    at,
    explain: (place) => `comes from ${excerpt(name)} (${place}), which is in another module`,
  }),
  uncalled: (at: Location, name: string): Cause => ({
    at,
    explain: () => `depends on whether other code calls ${excerpt(name)}`,
  }),
  sideEffect: (at: Location, name: string): Cause => ({
    at,
    explain: (place) => `may be changed by ${excerpt(name)} on ${place}, which only a run can evaluate`,
  }),
  mayReplace: (at: Location, name: string): Cause => ({
    at,
    mayReplace: true,
    explain: (place) => `may be replaced by ${excerpt(name)} on ${place}`,
  }),
  handed: (at: Location, name: string): Cause => ({
    at,
    mayReplace: true,
    explain: (place) => `is handed to ${excerpt(name)} on ${place}, which cannot be read`,
  }),
  property: (at: Location, className: string): Cause => ({
    at,
    mayReplace: true,
    explain: (place) => `is kept in an object of ${excerpt(className)} (${place}), which any call may change`,
  }),
  folder: (at: Location): Cause => ({
    at,
    explain: (place) => `depends on the folder that ${place} changes to, which only a run can find`,
  }),
  unclosed: (at: Location): Cause => ({
    at,
    explain: (place) => `depends on the file that ${place} opens, which is not closed yet`,
  }),
  model: (at: Location, condition: string): Cause => ({ at, explain: () => `depends on whether ${condition}` }),
  host: (at: Location, title: string, how: string): Cause => ({ at, explain: () => `is set by ${title} ${how}` }),
  multipliers: (at: Location): Cause => ({
    at,
    explain: (place) => `depends on whether the call on ${place} is given multipliers`,
  }),
  installed: (at: Location): Cause => ({ at, explain: () => 'depends on which solvers are installed' }),
  notFound: (at: Location, name: string): Cause => ({
    at,
    explain: (place) => `may be changed by ${excerpt(name)} (${place}), which was not found`,
  }),
  shared: (at: Location, name: string): Cause => ({
    at,
    explain: (place) => `comes from ${excerpt(name)}, which ${place} shares with other calls`,
  }),
  expression: (at: Location): Cause => ({
    at,
    explain: (place) => `comes from an expression on ${place} that only a run can evaluate`,
  }),
  unset: (at: Location, name: string): Cause => ({
    at,
    explain: (place) => `comes from ${excerpt(name)} on ${place}, which nothing has set`,
  }),
  size: (at: Location): Cause => ({
    at,
    explain: (place) => `comes from a value on ${place} that is past the limit of ${LIMITS.valueElements} elements`,
  }),
  unread: (at: Location): Cause => ({
    at,
    explain: (place) => `may be changed by code on ${place} that is past a limit`,
  }),
  depth: (at: Location): Cause => ({ at, explain: (place) => `comes from code on ${place} that nests past the limit` }),
};
