/** What the author of an unknown name may have meant. */
import { RESTORATION_PREFIX, type Catalog } from '../../catalog/catalog';
import { hostPrefixesOf } from '../../catalog/host-facts';
import { acceptsToken } from '../../catalog/judge';
import { takesAnyText, type Option } from '../../catalog/option';
import { namesMeantBy } from '../../catalog/synonyms';
import { suggest } from '../../text/suggest';
import { asciiLower } from '../../text/wording';

/** `resto_max_iter` for `resto.max_iter`. The result's name has the prefix. */
export function withMistypedPrefix(catalog: Catalog, name: string): Option[] {
  return [RESTORATION_PREFIX, ...(catalog.host?.prefixes?.keys() ?? [])].flatMap((prefix) => {
    const isMeant = asciiLower(name).replaceAll('-', '_').startsWith(prefix.replaceAll('.', '_'));
    const option = isMeant ? catalog.meantBy(name.slice(prefix.length)) : undefined;
    if (!option) return [];
    const isRead =
      prefix === RESTORATION_PREFIX ? option.readInRestoration : hostPrefixesOf(catalog.host, option).includes(prefix);
    return isRead ? { ...option, name: prefix + option.name } : [];
  });
}

/** "max_iter 100" for `max_iter100`. */
export function splitFromValue({ options }: Catalog, word: string): string | undefined {
  const valueOf = ({ name }: Option): string => word.slice(name.length);
  const [option] = options
    .filter((one) => word.startsWith(one.name) && !takesAnyText(one) && acceptsToken(one, valueOf(one)))
    .sort((a, b) => b.name.length - a.name.length);
  return option && `${option.name} ${valueOf(option)}`;
}

/** Best first. */
export function optionsLike(catalog: Catalog, name: string): Option[] {
  const known = (names: readonly string[]): Option[] => names.flatMap((one) => catalog.get(one) ?? []);
  const synonyms = known(namesMeantBy(name));
  const close = known(suggest(name, catalog.names));
  // A host has words of its own for these things, such as Bonmin's time_limit.
  return synonyms.length > 0 ? [...close.filter(({ addedBy }) => addedBy), ...synonyms] : close;
}
