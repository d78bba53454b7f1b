/** What can be typed at a place, in an option file or in a script. */
import type { Catalog } from '../catalog/catalog';
import { componentForValue, defaultsToLibrary, defaultWithoutHsl } from '../catalog/components';
import type { HostFacts } from '../catalog/host-facts';
import { standingDefault } from '../catalog/interactions/changed-defaults';
import { showDefault, showValue, type Option } from '../catalog/option';
import { USUAL_HOST } from '../hosts';
import type { Terms } from '../languages/language';
import type { Span } from '../text/source';
import type { Snippet } from './option-files/snippets';

interface ValueChoice {
  readonly value: string;
  readonly note?: string;
}

export type Completions = { readonly replaces: Span; readonly catalog: Catalog } & (
  | {
      readonly kind: 'names';
      /** The ones that people set most come first. */
      readonly options: readonly Option[];
      /** Typed after the name when its value is still to come. */
      readonly separator?: string;
      readonly snippets?: readonly Snippet[];
    }
  | {
      readonly kind: 'values';
      readonly option: Option;
      readonly choices: readonly ValueChoice[];
      readonly quote?: string;
      /** Typed after the value, to keep it from touching a comment. */
      readonly separator?: string;
    }
  | ({ readonly kind: 'terms' } & Terms)
);

const MOST_INTEGERS_LISTED = 13;

function listedValues({ values, type, range }: Option): readonly string[] {
  const count = range ? range.upper - range.lower + 1 : Infinity;
  if (type !== 'integer' || !range || count > MOST_INTEGERS_LISTED) return values ?? [];
  return Array.from({ length: count }, (_, i) => String(range.lower + i));
}

function noteOnDefault(option: Option): string {
  if (standingDefault(option.name)) return 'listed default, not always used';
  if (defaultsToLibrary(option)) return 'default on Linux';
  return option.defaultVaries ? 'default in a full build' : 'default';
}

function needOf(option: Option, value: string): string | undefined {
  return value === 'custom' ? 'a solver from the calling program' : componentForValue(option, value);
}

/** What works with every build comes first, since Enter takes the first. */
export function choicesFor(option: Option, host: HostFacts = USUAL_HOST): ValueChoice[] {
  const usual = option.default === '' ? undefined : showDefault(option);
  const preset = host.defaults.get(option.name);
  const underHost = preset === undefined ? undefined : showValue(preset);
  const values = new Set([...listedValues(option), usual, underHost].filter((value) => value !== undefined));
  const rank = (value: string): number => Number(needOf(option, value) !== undefined);
  return [...values]
    .sort((a, b) => rank(a) - rank(b))
    .map((value) => {
      const need = needOf(option, value);
      if (need) return { value, note: `needs ${need}` };
      if (value === defaultWithoutHsl(option)) return { value, note: 'default without HSL' };
      if (value === usual) return { value, note: noteOnDefault(option) };
      return value === underHost ? { value, note: `${host.title}'s default` } : { value };
    });
}
