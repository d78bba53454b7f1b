import type { Location } from '../text/source';

/** Where a value was stored under a name. */
export interface Site {
  readonly at: Location;
  /** The name, where the source spells it out. */
  readonly name?: Location;
  readonly value?: Location;
}
