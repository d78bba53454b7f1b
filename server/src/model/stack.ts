/** Each option's journey through a host's layers: what it may be now, and what it was before. */
import { splitPrefix, type Catalog } from '../catalog/catalog';
import { judge, type Offered } from '../catalog/judge';
import { sameValue, type Option, type Stored } from '../catalog/option';
import type { Cause } from './cause';
import { IPOPT_DEFAULT, type Host, type Layer } from './host';
import type { Site } from './site';

/** A value in a script, as its host's interface sees it. */
export interface ProgramValue {
  /** As its author would know it again: 5, "yes", "int32(5)". */
  readonly shown: Stored;
  offerTo(option: Option | undefined): Offered;
}

interface Sourced {
  readonly layer: Layer;
  readonly sites: readonly Site[];
}

export interface Given extends Sourced {
  readonly kind: 'value';
  /** As Ipopt stores it, or as written when Ipopt refuses it. */
  readonly stored: Stored;
  readonly refused: boolean;
  /** Absent for a value from an option file, or one of the host's own. */
  readonly original?: ProgramValue;
}

export interface Open extends Sourced {
  readonly kind: 'unknown';
  readonly cause: Cause;
  /** Set when it is whatever unseen code has there, which may be nothing. */
  readonly inherited: boolean;
}

export type Candidate = Given | Open | (Sourced & { readonly kind: 'unset' });

/** What an option may be at one point. Several candidates mean that it depends on the run. */
export interface Candidates {
  readonly candidates: readonly Candidate[];
  readonly cause?: Cause;
}

export interface OptionHistory {
  readonly current: Candidates;
  /** Strongest first. */
  readonly beaten: readonly Candidates[];
}

const UNSET: Candidate = { kind: 'unset', layer: IPOPT_DEFAULT, sites: [] };

export class OptionStack {
  readonly histories = new Map<string, OptionHistory>();
  /** Set when code that we cannot see may set further options. */
  open: Open | undefined;

  constructor(
    readonly host: Host,
    readonly catalog: Catalog,
  ) {}

  judged(layer: Layer, name: string, original: ProgramValue, sites: readonly Site[]): Given {
    const option = this.catalog.get(splitPrefix(name).name);
    const verdict = option && judge(option, original.offerTo(option));
    const stored = verdict && !verdict.fault ? verdict.stored : undefined;
    return { kind: 'value', layer, sites, original, refused: stored === undefined, stored: stored ?? original.shown };
  }

  /** With `mayKeep`, some run leaves the option as it was. */
  put(name: string, candidates: readonly Candidate[], mayKeep: boolean, cause?: Cause): void {
    if (candidates.length === 0) return;
    const { current, beaten } = this.historyOf(name);
    this.histories.set(
      name,
      mayKeep
        ? { current: { candidates: [...candidates, ...current.candidates], cause: cause ?? current.cause }, beaten }
        : { current: { candidates, cause }, beaten: [current, ...beaten] },
    );
  }

  /** For a layer that is weaker than those already there: it fills in only where they set nothing. */
  putBelow(name: string, candidates: readonly Candidate[], mayKeep: boolean, cause?: Cause): void {
    const { current, beaten } = this.historyOf(name);
    const own = mayKeep ? [...candidates, UNSET] : candidates;
    const above = current.candidates.filter(({ kind }) => kind !== 'unset');
    if (above.length === 0) this.put(name, candidates, mayKeep, cause);
    else if (above.length < current.candidates.length)
      this.histories.set(name, { current: { candidates: [...above, ...own], cause: current.cause ?? cause }, beaten });
    else this.histories.set(name, { current, beaten: beaten.toSpliced(-1, 0, { candidates: own, cause }) });
  }

  /** For values of the host's own. With `doubt`, only some runs get them. */
  putAll(layer: Layer, values: Iterable<readonly [string, Stored]>, doubt?: Cause): void {
    for (const [name, stored] of values)
      this.put(name, [{ kind: 'value', layer, sites: [], stored, refused: false }], doubt !== undefined, doubt);
  }

  /** Notes that unseen code in `layer` may set any option. */
  expose(layer: Layer, cause: Cause): void {
    const open: Open = { kind: 'unknown', layer, sites: [], cause, inherited: true };
    for (const name of this.histories.keys()) this.put(name, [open], true);
    this.open = open;
  }

  candidatesOf(name: string): readonly Candidate[] {
    return this.historyOf(name).current.candidates;
  }

  /** Undefined when the option is not set, and null when it is refused or only a run can tell. */
  valueOf(name: string): Stored | null | undefined {
    const { current } = this.historyOf(name);
    if (isUnset(current)) return undefined;
    const given = this.agreed(name, current.candidates);
    return given && !given.refused ? given.stored : null;
  }

  /** The one value that all the candidates agree on, if they do. */
  agreed(name: string, candidates: readonly Candidate[]): Given | undefined {
    const [first] = candidates;
    const option = this.catalog.get(splitPrefix(name).name);
    const agrees = (other: Candidate): boolean =>
      first?.kind === 'value' && other.kind === 'value' && sameValue(option, first.stored, other.stored);
    return first?.kind === 'value' && candidates.every(agrees) ? first : undefined;
  }

  private historyOf(name: string): OptionHistory {
    return (
      this.histories.get(name) ?? { current: { candidates: this.open ? [this.open, UNSET] : [UNSET] }, beaten: [] }
    );
  }
}

export function isUnset({ candidates }: Candidates): boolean {
  return candidates.every(({ kind }) => kind === 'unset');
}

export function everyCandidateOf({ current, beaten }: OptionHistory): Candidate[] {
  return [current, ...beaten].flatMap(({ candidates }) => candidates);
}

/** Whether some line of the user's bears on the option, winning or not. */
export function isWritten(history: OptionHistory): boolean {
  return everyCandidateOf(history).some(({ sites }) => sites.length > 0);
}
