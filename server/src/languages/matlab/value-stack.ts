/** Lowers MATLAB's values into a stack of options. */
import type { Catalog } from '../../catalog/catalog';
import type { Offered } from '../../catalog/judge';
import type { Option, Stored } from '../../catalog/option';
import type { Host, Layer } from '../../model/host';
import { OptionStack, type Candidate, type ProgramValue } from '../../model/stack';
import { isInherited, mayOnlyBeReplaced } from './values/fields';
import {
  alternatives,
  classOf,
  fieldOf,
  number,
  text,
  type Known,
  type Single,
  type Struct,
  type Value,
} from './values/value';

/** What a host's interface hands Ipopt for a value. */
export type Conversion = (value: Known, option: Option | undefined) => Offered;

export interface MatlabHost extends Host {
  readonly convert: Conversion;
}

function show(value: Known): Stored {
  if (value.kind === 'text') return value.text;
  const [first] = value.kind === 'numeric' ? value.items : [];
  const className = classOf(value);
  if (first === undefined) return `(${value.kind === 'numeric' ? 'empty' : className})`;
  if (className === 'double') return Number.isFinite(first) ? first : String(first).replace('Infinity', 'Inf');
  return className === 'logical' ? String(first === 1) : `${className}(${first})`;
}

export class MatlabValue implements ProgramValue {
  readonly shown: Stored;

  constructor(
    readonly value: Known,
    private readonly convert: Conversion,
  ) {
    this.shown = show(value);
  }

  offerTo(option: Option | undefined): Offered {
    return this.convert(this.value, option);
  }
}

export function valueOfStored(stored: Stored): Value {
  return typeof stored === 'number' ? number(stored) : text(stored);
}

export class ValueStack extends OptionStack {
  constructor(
    override readonly host: MatlabHost,
    catalog: Catalog,
  ) {
    super(host, catalog);
  }

  candidateFor(layer: Layer, name: string, value: Single): Candidate {
    const sites = value.sites ?? [];
    if (value.kind === 'absent') return { kind: 'unset', layer, sites };
    if (value.kind === 'unknown')
      return { kind: 'unknown', layer, sites, cause: value.cause, inherited: isInherited(value) };
    return this.judged(layer, name, new MatlabValue(value, this.host.convert), sites);
  }

  set(layer: Layer, name: string, value: Value): void {
    const all = alternatives(value);
    const present = all.filter(({ kind }) => kind !== 'absent');
    const mayBeMissing = layer.role === 'user' && !mayOnlyBeReplaced(value) && present.some(isInherited);
    this.put(
      name,
      present.map((candidate) => this.candidateFor(layer, name, candidate)),
      present.length < all.length || mayBeMissing,
      value.kind === 'choice' ? value.cause : undefined,
    );
  }

  mergeIn(layer: Layer, fields: Struct): void {
    for (const name of new Set([...fields.fields.keys(), ...(fields.rest ? this.histories.keys() : [])])) {
      this.set(layer, name, fieldOf(fields, name));
    }
    if (fields.rest) this.open = { kind: 'unknown', layer, sites: [], cause: fields.rest.cause, inherited: true };
  }
}
