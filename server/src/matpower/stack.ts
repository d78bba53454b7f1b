/** Each option's journey through the layers: what it may be now, and what it was before. */
import { splitPrefix, type Catalog } from '../catalog/catalog';
import type { OptionSet } from '../catalog/interactions/option-set';
import { judge, type Offered } from '../catalog/judge';
import { sameValue, type Stored } from '../catalog/option';
import {
  alternatives,
  classOf,
  fieldOf,
  isKnown,
  type Cause,
  type Known,
  type Single,
  type Site,
  type Struct,
  type Value,
} from '../matlab/values/value';
import type { Layer } from './layers';
import { isInherited } from './mpopt';

interface Sourced {
  readonly layer: Layer;
  readonly sites: readonly Site[];
}

export interface Given extends Sourced {
  readonly kind: 'value';
  /** As Ipopt stores it, or as written when Ipopt refuses it. */
  readonly stored: Stored;
  readonly refused: boolean;
  /** Absent for a value from the option file. */
  readonly original?: Known;
}

export type Candidate =
  | Given
  | (Sourced & { readonly kind: 'unset' })
  | (Sourced & { readonly kind: 'unknown'; readonly cause: Cause; readonly inherited: boolean });

/** What an option may be at one point. Several candidates mean that it depends on the run. */
export interface Tier {
  readonly candidates: readonly Candidate[];
  readonly cause?: Cause;
}

export interface Slot {
  readonly current: Tier;
  /** Strongest first. */
  readonly beaten: readonly Tier[];
}

const UNSET: Candidate = { kind: 'unset', layer: 'ipopt-default', sites: [] };

/** What Ipopt's MATLAB interface makes of a value. Of a vector it takes the first element. */
export function offeredOf(value: Known): Offered {
  if (value.kind === 'text') return { form: 'string', text: value.text };
  const first = value.kind === 'numeric' ? value.items[0] : undefined;
  if (first === undefined) return { form: 'other', typeName: value.kind === 'numeric' ? 'empty' : classOf(value) };
  return classOf(value) === 'double'
    ? { form: 'double', value: first }
    : { form: 'other', typeName: classOf(value), value: first };
}

export function showOffered(offered: Offered): Stored {
  if ('text' in offered) return offered.text;
  if (offered.form === 'double')
    return Number.isFinite(offered.value) ? offered.value : String(offered.value).replace('Infinity', 'Inf');
  if (offered.typeName === 'logical') return String(offered.value === 1);
  return offered.value === undefined ? `(${offered.typeName})` : `${offered.typeName}(${offered.value})`;
}

export class OptionStack {
  readonly slots = new Map<string, Slot>();
  /** Set when code that we cannot see may set further options. */
  open: (Candidate & { kind: 'unknown' }) | undefined;

  constructor(readonly catalog: Catalog) {}

  candidateFor(layer: Layer, name: string, value: Single): Candidate {
    const sites = value.sites ?? [];
    if (value.kind === 'absent') return { kind: 'unset', layer, sites };
    if (value.kind === 'unknown')
      return { kind: 'unknown', layer, sites, cause: value.cause, inherited: isInherited(value) };
    const option = this.catalog.get(splitPrefix(name).name);
    const offered = offeredOf(value);
    const verdict = option && judge(option, offered);
    const refused = !verdict || verdict.fault !== undefined;
    return {
      kind: 'value',
      layer,
      sites,
      original: value,
      refused,
      stored: verdict && !verdict.fault ? verdict.stored : showOffered(offered),
    };
  }

  /** With `mayKeep`, some run leaves the option as it was. */
  put(name: string, candidates: readonly Candidate[], mayKeep: boolean, cause?: Cause): void {
    if (candidates.length === 0) return;
    const { current, beaten }: Slot = this.slots.get(name) ?? {
      current: { candidates: this.open ? [this.open, UNSET] : [UNSET] },
      beaten: [],
    };
    if (mayKeep)
      this.slots.set(name, {
        current: { candidates: [...candidates, ...current.candidates], cause: cause ?? current.cause },
        beaten,
      });
    else this.slots.set(name, { current: { candidates, cause }, beaten: [current, ...beaten] });
  }

  set(layer: Layer, name: string, value: Value): void {
    const all = alternatives(value);
    const present = all.filter(({ kind }) => kind !== 'absent');
    // What a `load` may replace was surely set before it.
    const wasSet = value.kind === 'choice' && value.cause.mayReplace === true && present.some(isKnown);
    const mayKeep =
      present.length < all.length ||
      (!wasSet && present.some((candidate) => isInherited(candidate) && layer !== 'mpopt' && layer !== 'solver'));
    this.put(
      name,
      present.map((candidate) => this.candidateFor(layer, name, candidate)),
      mayKeep,
      value.kind === 'choice' ? value.cause : undefined,
    );
  }

  mergeIn(layer: Layer, fields: Struct): void {
    for (const name of new Set([...fields.fields.keys(), ...(fields.rest ? this.slots.keys() : [])])) {
      this.set(layer, name, fieldOf(fields, name));
    }
    if (fields.rest) this.open = { kind: 'unknown', layer, sites: [], cause: fields.rest.cause, inherited: true };
  }

  asOptionSet(): OptionSet {
    const valueOf = (name: string): Stored | null | undefined => {
      const tier = this.slots.get(name)?.current;
      if (!tier || isUnset(tier)) return this.open && !tier ? null : undefined;
      const given = this.agreed(name, tier.candidates);
      return given && !given.refused ? given.stored : null;
    };
    return { catalog: this.catalog, valueOf };
  }

  /** The one value that all of a tier's candidates agree on, if they do. */
  agreed(name: string, candidates: readonly Candidate[]): Given | undefined {
    const [first] = candidates;
    const option = this.catalog.get(splitPrefix(name).name);
    const agrees = (other: Candidate): boolean =>
      first?.kind === 'value' && other.kind === 'value' && sameValue(option, first.stored, other.stored);
    return first?.kind === 'value' && candidates.every(agrees) ? first : undefined;
  }
}

export function isUnset({ candidates }: Tier): boolean {
  return candidates.every(({ kind }) => kind === 'unset');
}
