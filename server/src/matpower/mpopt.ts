/** Reading MATPOWER's options struct, and finding it among other values. */
import { mapCandidates } from '../matlab/values/merge';
import {
  ABSENT,
  alternatives,
  fieldOf,
  struct,
  type Single,
  type Site,
  type Struct,
  type Value,
} from '../matlab/values/value';

const DEEPEST_SEARCH = 4;

export function valueAt(value: Value, path: string): Value {
  return path
    .split('.')
    .reduce(
      (owners, name) =>
        mapCandidates(owners, (owner) =>
          owner.kind === 'struct' || owner.kind === 'unknown' ? fieldOf(owner, name) : ABSENT,
        ),
      value,
    );
}

/** Whether this is what an unknown struct held there already, rather than something that the code stored. */
export function isInherited(value: Single): boolean {
  return value.kind === 'unknown' && value.member !== undefined && !value.sites;
}

/** The fields that a value contributes when it is merged in: none, if it is empty. */
export function fieldsOf(value: Value): Struct {
  const merged = mapCandidates(value, (candidate) =>
    candidate.kind === 'struct' ? candidate : struct(new Map(), candidate.kind === 'unknown' ? candidate : undefined),
  );
  return merged.kind === 'struct' ? merged : struct(new Map());
}

function spellsOut(value: Value, path: readonly string[]): boolean {
  const [name, ...below] = path;
  if (name === undefined) return true;
  return alternatives(value).some((owner) => {
    const field = owner.kind === 'struct' ? owner.fields.get(name) : undefined;
    return field !== undefined && spellsOut(field, below);
  });
}

// A bare `ipopt` field is not enough: Ipopt's own MATLAB interface takes options.ipopt.tol.
const TELLTALES = ['ipopt.opts', 'ipopt.opt', 'ipopt.opt_fname', 'opf.ac.solver', 'opf.dc.solver', 'opf.violation'].map(
  (path) => path.split('.'),
);

export function isOptions(value: Value, name = ''): boolean {
  return TELLTALES.some((path) => spellsOut(value, path)) || (/mpopt/i.test(name) && spellsOut(value, ['ipopt']));
}

const found = new WeakMap<Value, readonly Value[]>();

/** The options structs in a value: itself, or some kept in its fields or cells. */
export function optionsIn(value: Value, name = '', depth = 0): readonly Value[] {
  if (value.kind !== 'choice' && !('weight' in value)) return [];
  if (isOptions(value, name)) return [value];
  if (depth === DEEPEST_SEARCH) return [];
  let inside = found.get(value);
  if (!inside) {
    const children =
      value.kind === 'struct'
        ? [...value.fields]
        : (value.kind === 'choice' ? value.candidates : value.items).map((item) => ['', item] as const);
    inside = [...new Set(children.flatMap(([field, child]) => optionsIn(child, field, depth + 1)))];
    found.set(value, inside);
  }
  return inside;
}

export function sitesOf(value: Value): Site[] {
  return alternatives(value).flatMap((candidate) => (candidate.kind === 'absent' ? [] : (candidate.sites ?? [])));
}

export const SOLVER_PATHS = { ac: 'opf.ac.solver', dc: 'opf.dc.solver', most: 'most.solver' } as const;

export function namesIpopt(value: Single): boolean {
  return value.kind === 'text' && value.text.toUpperCase() === 'IPOPT';
}

/** Where the code chose Ipopt or set something for it. */
export function ipoptSites(mpopt: Value): Site[] {
  const chosen = Object.values(SOLVER_PATHS).flatMap((path) => alternatives(valueAt(mpopt, path)).filter(namesIpopt));
  const settings = [
    valueAt(mpopt, 'ipopt.opt'),
    valueAt(mpopt, 'ipopt.opt_fname'),
    ...fieldsOf(valueAt(mpopt, 'ipopt.opts')).fields.values(),
  ];
  return [...chosen, ...settings].flatMap(sitesOf);
}
