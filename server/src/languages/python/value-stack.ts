/** Lowers Python's values into a stack of options. */
import { splitPrefix, type Catalog } from '../../catalog/catalog';
import type { Offered } from '../../catalog/judge';
import type { Option, Stored } from '../../catalog/option';
import type { Cause } from '../../model/cause';
import { defaultsLayer, IPOPT_DEFAULT, type Host, type Layer } from '../../model/host';
import { OptionStack, type Candidate, type ProgramValue } from '../../model/stack';
import { textAt } from '../../text/source';
import { dictOf } from './evaluation/dicts';
import {
  candidatesOf,
  causeOf,
  isNumeric,
  mayBeAbsent,
  printed,
  textOf,
  type PythonSite,
  type Single,
  type Value,
} from './evaluation/values';

export interface PythonHost extends Host {
  /** What its interface hands Ipopt for a value. */
  readonly convert: (value: Single, option: Option | undefined) => Offered;
}

/** By the name that Ipopt gets. */
export type Options = Iterable<readonly [name: string, value: Value]>;

function show(value: Single): Stored {
  const text = printed(value);
  if (text === undefined) return value.kind === 'list' ? 'a list' : 'a dict';
  if (!isNumeric(value) || value.kind === 'bool' || !Number.isFinite(value.value)) return text;
  if (value.isNumpy) return `NumPy's ${text}`;
  // A whole float must not look like an int.
  if (value.kind === 'float' && Number.isInteger(value.value)) return value.literal ? textAt(value.literal) : text;
  return value.value;
}

/** Undefined for what only a run can turn into a value. */
export function programValue({ convert }: Pick<PythonHost, 'convert'>, value: Single): ProgramValue | undefined {
  const isKnown = printed(value) !== undefined || value.kind === 'list' || (value.kind === 'table' && dictOf(value));
  return isKnown ? { shown: show(value), offerTo: (option) => convert(value, option) } : undefined;
}

/** Narrows the site of a key such as 'ipopt.resto.tol' to the option's own name. */
export function siteFor(option: string, site: PythonSite): PythonSite {
  const [{ name }, { name: bare }] = [site, splitPrefix(option)];
  return name && textAt(name).endsWith(bare) ? { ...site, name: { ...name, start: name.end - bare.length } } : site;
}

/** One of several values of a variable, of the kind that means "leave it alone". The script will have tested for it. */
export function isPlaceholder(one: Single, among: Value): boolean {
  const isEmpty = one.kind === 'none' || textOf(one) === '' || (isNumeric(one) && one.value <= 0);
  return isEmpty && candidatesOf(among).some((other) => other !== one && other.site?.at === one.site?.at);
}

export class ValueStack extends OptionStack {
  lastLayer = IPOPT_DEFAULT;

  constructor(
    override readonly host: PythonHost,
    catalog: Catalog,
    /** For a value that has no cause of its own to be unknown. */
    private readonly doubt: Cause,
  ) {
    super(host, catalog);
  }

  /** A value without a site is one that the host has put in the user's dict. With `rest`, there may be others. */
  add(layer: Layer, options: Options, rest?: Cause): void {
    this.lastLayer = layer;
    if (rest) this.expose(layer, rest);
    for (const [name, value] of options) {
      const candidates = candidatesOf(value).flatMap((one): Candidate[] => {
        if (one.kind === 'absent') return [];
        const [sites, known] = [one.site ? [siteFor(name, one.site)] : [], programValue(this.host, one)];
        const given = known && this.judged(one.site ? layer : defaultsLayer(this.host), name, known, sites);
        if (given) return given.refused && isPlaceholder(one, value) ? [] : [given];
        const inherited = one.kind === 'unknown' && one.inherited === true;
        return [{ kind: 'unknown', layer, sites, cause: causeOf(one) ?? this.doubt, inherited }];
      });
      this.put(name, candidates, mayBeAbsent(value), causeOf(value));
    }
  }
}
