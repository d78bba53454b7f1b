import { isInherited } from '../values/fields';
import { mapCandidates, merge } from '../values/merge';
import { copyOf, fieldOf, struct, type Single, type Struct, type Value } from '../values/value';

function copyFields(target: Single, source: Struct): Value {
  if (target.kind !== 'struct' && target.kind !== 'unknown') return source;
  const owner = target.kind === 'struct' ? target : struct(new Map(), target);
  const fields = copyOf(owner.fields);
  for (const name of [...source.fields.keys(), ...(source.rest ? owner.fields.keys() : [])]) {
    fields.set(name, copyInto(fieldOf(owner, name), fieldOf(source, name)));
  }
  return struct(fields, owner.rest ?? source.rest, owner.sites ?? source.sites);
}

/** How MATPOWER lays one struct over another: structs merge at every depth, and anything else replaces. */
export function copyInto(target: Value, source: Value): Value {
  return mapCandidates(source, (from) => {
    if (from.kind === 'absent') return target;
    if (from.kind === 'struct') return mapCandidates(target, (to) => copyFields(to, from));
    if (from.kind !== 'unknown') return from;
    // An unknown may be a struct, or a field that is not there at all. Either way the target may survive.
    return isInherited(from) || target.kind === 'struct' ? merge(target, from, from) : from;
  });
}
