/** Each option's journey through a host's layers: what it may be now, and what it was before. */
import { splitPrefix, type Catalog } from '../catalog/catalog';
import { judge } from '../catalog/judge';
import { sameValue, type Stored } from '../catalog/option';
import type { Cause } from './cause';
import { defaultsLayer, IPOPT_DEFAULT, type Host, type Layer } from './host';
import { mayBeMissing, type Leaf, type OptionTree, type ProgramValue, type UnknownLeaf } from './option-tree';
import type { Site } from './site';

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

export type Open = Sourced & UnknownLeaf;

export type Candidate = Given | Open | (Sourced & { readonly kind: 'unset' });

/** What an option may be at one point. Several candidates mean that it depends on the run. */
export interface Candidates {
  readonly candidates: readonly Candidate[];
  readonly cause?: Cause;
}

interface Change extends Candidates {
  /** Set when some run leaves the option as it was. */
  readonly mayKeep?: boolean;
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

  candidateFor(layer: Layer, name: string, leaf: Leaf): Candidate {
    const { sites } = leaf;
    if (leaf.kind !== 'value') return leaf.kind === 'absent' ? { kind: 'unset', layer, sites } : { ...leaf, layer };
    const option = this.catalog.get(splitPrefix(name).name);
    const verdict = option && judge(option, leaf.value.offerTo(option));
    const stored = verdict && !verdict.fault ? verdict.stored : undefined;
    return {
      kind: 'value',
      layer: leaf.isDefault ? defaultsLayer(this.host) : layer,
      sites,
      original: leaf.value,
      refused: stored === undefined,
      stored: stored ?? leaf.value.shown,
    };
  }

  /** Lays the options of a script over those that are there. */
  lay(layer: Layer, { entries, rest }: OptionTree): void {
    for (const [name, entry] of entries) {
      const candidates = entry.leaves.flatMap((leaf) => {
        const one = this.candidateFor(layer, name, leaf);
        const isTestedFor = leaf.kind === 'value' && leaf.isPlaceholder && one.kind === 'value' && one.refused;
        return one.kind === 'unset' || isTestedFor ? [] : one;
      });
      this.put(name, { candidates, mayKeep: mayBeMissing(entry), cause: entry.cause });
    }
    if (rest) this.expose(layer, rest, entries);
  }

  put(name: string, { candidates, cause, mayKeep }: Change): void {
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
  putBelow(name: string, change: Change): void {
    const { candidates, cause, mayKeep } = change;
    const { current, beaten } = this.historyOf(name);
    const own = mayKeep ? [...candidates, UNSET] : candidates;
    const above = current.candidates.filter(({ kind }) => kind !== 'unset');
    if (above.length === 0) this.put(name, change);
    else if (above.length < current.candidates.length)
      this.histories.set(name, { current: { candidates: [...above, ...own], cause: current.cause ?? cause }, beaten });
    else this.histories.set(name, { current, beaten: beaten.toSpliced(-1, 0, { candidates: own, cause }) });
  }

  /** For values of the host's own. With `doubt`, only some runs get them. */
  putAll(layer: Layer, values: Iterable<readonly [string, Stored]>, doubt?: Cause): void {
    for (const [name, stored] of values)
      this.put(name, {
        candidates: [{ kind: 'value', layer, sites: [], stored, refused: false }],
        mayKeep: doubt !== undefined,
        cause: doubt,
      });
  }

  /** Notes that unseen code in `layer` may set any option but those that are `known`. */
  expose(layer: Layer, cause: Cause, known?: OptionTree['entries']): void {
    const open: Open = { kind: 'unknown', layer, sites: [], cause, inherited: true };
    for (const name of this.histories.keys())
      if (!known?.has(name)) this.put(name, { candidates: [open], mayKeep: true });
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
