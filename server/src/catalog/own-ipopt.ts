import { Catalog } from './catalog';
import type { ListedOption } from './listing';
import type { Option } from './option';
import { RECORDS } from './records';

/** How the user's Ipopt differs from the released one. */
interface OwnIpopt {
  readonly listing: readonly ListedOption[];
  /** Each is a further name, or "name=value" for a further value of a known option. */
  readonly extraOptions: readonly string[];
}

function fromListing(listed: ListedOption, known: Option | undefined): Option {
  // A listing prints integers and reals alike, so a name that we have never seen gets the looser type.
  const isInteger = listed.type === 'unsure' && (RECORDS.get(listed.name) ?? known)?.type === 'integer';
  return {
    ...known,
    name: listed.name,
    category: known?.category ?? listed.category,
    type: listed.type === 'string' ? 'string' : isInteger ? 'integer' : 'number',
    default: listed.default,
    defaultVaries: false,
    range: listed.range,
    values: listed.values,
    onlyWith: undefined,
    listedText: listed.text,
  };
}

/** Nothing is taken away: a listing omits hidden options, and often advanced ones. */
export function extendCatalog(stock: Catalog, { listing, extraOptions }: OwnIpopt): Catalog {
  if (listing.length === 0 && extraOptions.length === 0) return stock;
  const options = new Map(stock.options.map((option) => [option.name, option]));
  for (const listed of listing) options.set(listed.name, fromListing(listed, options.get(listed.name)));
  for (const extra of extraOptions) {
    const [name = '', value] = extra.split('=');
    const known = options.get(name);
    if (!known) options.set(name, { name, category: 'Extra options', type: 'any', default: '' });
    else if (value && known.values) options.set(name, { ...known, values: [...new Set([...known.values, value])] });
  }
  return new Catalog(stock.release, [...options.values()], stock.host);
}
