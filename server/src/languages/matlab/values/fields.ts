/** Reading nested structs, whatever candidates they have. */
import type { Site } from '../../../model/site';
import { mapCandidates } from './merge';
import { ABSENT, fieldOf, isKnown, struct, type Single, type Struct, type Value } from './value';

export function valueAt(value: Value, path: string): Value {
  let reached = value;
  for (const name of path.split('.')) {
    reached = mapCandidates(reached, (owner) =>
      owner.kind === 'struct' || owner.kind === 'unknown' ? fieldOf(owner, name) : ABSENT,
    );
  }
  return reached;
}

/** Whether this is what an unknown struct held there already, rather than something that the code stored. */
export function isInherited(value: Single): boolean {
  return value.kind === 'unknown' && value.member !== undefined && !value.sites;
}

/** Whether the value was surely set, though a `load` or its like may have replaced it since. */
export function mayOnlyBeReplaced(value: Value): boolean {
  return value.kind === 'choice' && value.cause.mayReplace === true && value.candidates.some(isKnown);
}

/** The fields that a value contributes when it is merged in: none, if it is empty. */
export function fieldsOf(value: Value): Struct {
  const merged = mapCandidates(value, (candidate) =>
    candidate.kind === 'struct' ? candidate : struct(new Map(), candidate.kind === 'unknown' ? candidate : undefined),
  );
  return merged.kind === 'struct' ? merged : struct(new Map());
}

export function sitesOf(value: Value): readonly Site[] {
  if (value.kind === 'choice') return value.candidates.flatMap(sitesOf);
  return (value.kind === 'absent' ? undefined : value.sites) ?? [];
}
