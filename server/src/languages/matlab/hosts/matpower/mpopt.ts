/** Finding MATPOWER's options struct among other values. */
import type { Site } from '../../../../model/site';
import { memoized } from '../../../../text/memo';
import { fieldsOf, sitesOf, valueAt } from '../../values/fields';
import {
  alternatives,
  isContainer,
  type Choice,
  type List,
  type Single,
  type Struct,
  type Value,
} from '../../values/value';

function spellsOut(value: Value, path: readonly string[], depth = 0): boolean {
  const name = path[depth];
  if (name === undefined) return true;
  if (value.kind === 'choice') return value.candidates.some((candidate) => spellsOut(candidate, path, depth));
  const field = value.kind === 'struct' ? value.fields.get(name) : undefined;
  return field !== undefined && spellsOut(field, path, depth + 1);
}

// A bare `ipopt` field is not enough: Ipopt's own MATLAB interface takes options.ipopt.tol.
const TELLTALES = ['ipopt.opts', 'ipopt.opt', 'ipopt.opt_fname', 'opf.ac.solver', 'opf.dc.solver', 'opf.violation'].map(
  (path) => path.split('.'),
);

export function isOptions(value: Value, name = ''): boolean {
  if (TELLTALES.some((path) => spellsOut(value, path))) return true;
  // The name is the last resort. YALMIP's options have a solver beside `ipopt`.
  return spellsOut(value, ['ipopt']) && !spellsOut(value, ['solver']) && /mpopt/i.test(name);
}

const NO_OPTIONS: readonly Value[] = [];

const optionsWithin = memoized((container: Choice | Struct | List): readonly Value[] => {
  const inside = new Set<Value>();
  const search = (child: Value, name: string | number): void => {
    for (const options of optionsIn(child, String(name))) inside.add(options);
  };
  if (container.kind === 'struct') container.fields.forEach(search);
  else (container.kind === 'choice' ? container.candidates : container.items).forEach(search);
  return [...inside];
});

/** The options structs in a value: itself, or some kept in its fields or cells. */
export function optionsIn(value: Value, name = ''): readonly Value[] {
  if (value.kind !== 'choice' && !isContainer(value)) return NO_OPTIONS;
  if (value.kind !== 'choice' && value.depth === 1) return NO_OPTIONS;
  return isOptions(value, name) ? [value] : optionsWithin(value);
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

/** Every struct from `mpoption` has its version number, in the field `v`. */
export function cameFromMpoption(value: Value): boolean {
  return value.kind === 'struct' && value.fields.has('v');
}
