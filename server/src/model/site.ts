import { splitPrefix } from '../catalog/catalog';
import { overlap, textAt, type Location } from '../text/source';

/** Where a value was stored under a name. */
export interface Site {
  readonly at: Location;
  /** The name, where the source spells it out. */
  readonly name?: Location;
  readonly value?: Location;
  /** Set when nothing shows that a solve with Ipopt can get it, as in a branch that is not taken. */
  readonly isGuess?: boolean;
  /** Set within a string of options, such as 'tol=1e-6'. */
  readonly isInString?: boolean;
}

/** Whether `at` reaches into its name or its value. */
export function isSpeltAt({ name, value }: Site, at: Location): boolean {
  return [name, value].some((part) => part && overlap(part, at));
}

/** Narrows the site of a key such as 'ipopt.resto.tol' to the option's own name. */
export function siteFor(option: string, site: Site): Site {
  const { name } = site;
  const bare = splitPrefix(option).name;
  return name && textAt(name).endsWith(bare) ? { ...site, name: { ...name, start: name.end - bare.length } } : site;
}
