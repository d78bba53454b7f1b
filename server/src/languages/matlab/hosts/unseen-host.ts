/** Options under `X.ipopt.` that no call in sight is given, as in a settings function. They get warnings at most. */
import { RESTORATION_PREFIX, splitPrefix } from '../../../catalog/catalog';
import { nameChange } from '../../../catalog/history';
import { placesHandedBy } from '../../../model/solve';
import { memoized } from '../../../text/memo';
import { keyOf, type Source } from '../../../text/source';
import { suggest } from '../../../text/suggest';
import type { Library } from '../library';
import type { Recorder } from '../recorder';
import { codeOf } from '../syntax/code';
import { MatlabValue } from '../value-stack';
import { sitesOf } from '../values/fields';
import { alternatives, isKnown, struct, type Struct, type Value } from '../values/value';
import { convertForCasadi } from './casadi';
import { isOptions } from './matpower/mpopt';

const HOMES = ['ipopt', 'ipopt_opt'];
const NAMED_AS_OPTIONS = /opt|ops|setting|param|conf|cfg/i;
const NAMED_AS_RESULTS = /result|^res$|^out(?:put)?$|^info$|^stats?$|^sol(?:ution)?$|summary|report/i;

const mentionsIpopt = memoized((source: Source) => codeOf(source).includes('ipopt'));

/** The structs under a field `ipopt`, at any depth. MATPOWER's is not one: its options lie a level deeper. */
const optionsWithin: (owner: Struct) => readonly Struct[] = memoized((owner) =>
  owner.depth < 2 || isOptions(owner)
    ? []
    : [...owner.fields].flatMap(([name, value]) =>
        value.kind !== 'struct' ? [] : HOMES.includes(name) ? [value] : optionsWithin(value),
      ),
);

/** The fields of a nested `resto` become options with that prefix. */
function withRestoration(options: Struct): Struct {
  const fields = new Map(options.fields);
  const resto = fields.get('resto');
  if (resto?.kind !== 'struct') return options;
  fields.delete('resto');
  for (const [name, value] of resto.fields) fields.set(RESTORATION_PREFIX + name, value);
  return struct(fields);
}

export function unseenHost(recorder: Recorder): Library {
  const { run, catalog, writes } = recorder;
  /** Each struct, and the variable that held it. */
  const seen = new Map<Struct, string>();
  let isAnyMeant = false;
  let handed: ReadonlySet<string> = new Set();

  /** `results.ipopt.iters` is no option. A name counts as a slip only near a real one, in a struct that seems meant for Ipopt. */
  function isGuess(name: string, value: Value, { fields }: Struct, variable: string): boolean {
    const isOption = (field: string): boolean => catalog.meantBy(splitPrefix(field).name) !== undefined;
    if (isOption(name)) return NAMED_AS_RESULTS.test(variable) && !NAMED_AS_OPTIONS.test(variable);
    const isHanded = sitesOf(value).some(({ at }) => handed.has(keyOf(at)));
    const seemsMeant = isHanded || NAMED_AS_OPTIONS.test(variable) || [...fields.keys()].some(isOption);
    return (
      run.used.has(value) || !seemsMeant || !(nameChange(catalog, name) ?? suggest(name, catalog.names).length > 0)
    );
  }

  function noteWrites(): void {
    if (seen.size > 0) handed = placesHandedBy(recorder.solves);
    for (const [nested, variable] of seen) {
      const options = withRestoration(nested);
      for (const [name, value] of options.fields) {
        const guess = isGuess(name, value, options, variable);
        isAnyMeant ||= !guess && sitesOf(value).length > 0;
        for (const one of alternatives(value)) {
          // No host is more lenient than CasADi, so what it refuses is refused by all.
          const offered = isKnown(one) ? new MatlabValue(one, convertForCasadi) : undefined;
          for (const site of sitesOf(one).filter((place) => place.name))
            writes.note({ name, site, host: undefined, isGuess: guess }, offered);
        }
      }
    }
    seen.clear();
  }

  return {
    functions: new Map(),
    onAssign(name, _, after, at) {
      if (after.kind !== 'struct' || !mentionsIpopt(at.source) || isOptions(after, name)) return;
      for (const options of optionsWithin(after)) {
        if (!seen.has(options)) run.charge(options.fields.size);
        seen.set(options, name);
      }
    },
    onEnd: noteWrites,
    finish() {
      noteWrites();
      return { concernsIpopt: isAnyMeant };
    },
  };
}
