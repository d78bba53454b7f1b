/** Lowers MATLAB's values into a stack of options. */
import type { Catalog } from '../../catalog/catalog';
import type { Offered } from '../../catalog/judge';
import type { Option, Stored } from '../../catalog/option';
import type { Host, Layer } from '../../model/host';
import { ABSENT_LEAF, type Entry, type Leaf, type OptionTree, type ProgramValue } from '../../model/option-tree';
import { OptionStack, type Candidate } from '../../model/stack';
import { fieldsOf, isInherited, mayOnlyBeReplaced } from './values/fields';
import {
  alternatives,
  classOf,
  number,
  scalarOf,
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

function leafOf(one: Single, convert: Conversion): Leaf {
  const sites = one.sites ?? [];
  if (one.kind === 'absent') return { kind: 'absent', sites };
  if (one.kind === 'unknown') return { kind: 'unknown', sites, cause: one.cause, inherited: isInherited(one) };
  const ofNumber = Number.isInteger(scalarOf(one) ?? 0) ? 'other' : 'real';
  const type = one.kind === 'text' ? 'text' : one.kind === 'struct' ? 'tree' : ofNumber;
  return { kind: 'value', sites, type, value: new MatlabValue(one, convert) };
}

/** `depth` is how many levels of nested structs are taken along. */
export function treeOf({ fields, rest }: Struct, convert: Conversion, depth = 0): OptionTree {
  const entries = new Map<string, Entry>();
  for (const [name, value] of fields) {
    const all = alternatives(value);
    const leaves = all.map((one) => leafOf(one, convert));
    if (all.some(isInherited) && !mayOnlyBeReplaced(value)) leaves.push(ABSENT_LEAF);
    const inner = depth > 0 ? treeOf(fieldsOf(value), convert, depth - 1) : undefined;
    entries.set(name, { leaves, cause: value.kind === 'choice' ? value.cause : undefined, inner });
  }
  return { entries, rest: rest?.cause };
}

export class ValueStack extends OptionStack {
  constructor(
    override readonly host: MatlabHost,
    catalog: Catalog,
  ) {
    super(host, catalog);
  }

  candidatesFor(layer: Layer, name: string, values: readonly Single[]): Candidate[] {
    return values.map((one) => this.candidateFor(layer, name, leafOf(one, this.host.convert)));
  }

  /** For a value that the host works out. */
  set(layer: Layer, name: string, value: Value): void {
    const leaves = alternatives(value).map((one) => leafOf(one, this.host.convert));
    this.lay(layer, {
      entries: new Map([[name, { leaves, cause: value.kind === 'choice' ? value.cause : undefined }]]),
    });
  }

  mergeIn(layer: Layer, fields: Struct): void {
    this.lay(layer, treeOf(fields, this.host.convert));
  }
}
