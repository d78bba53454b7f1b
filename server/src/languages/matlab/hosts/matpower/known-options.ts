/** The names that `mpoption` knows, and their defaults. */
import table from '../../../../../../catalog/mpoption.json';
import { isAtLeast, MATPOWER_VERSIONS, type MatpowerVersion } from '../../../../hosts/matpower-versions';
import type { Cause } from '../../../../model/cause';
import { merge } from '../../values/merge';
import { ABSENT, EMPTY, number, struct, text, unknown, type Struct, type Value } from '../../values/value';

interface OptionRecord {
  /** Absent for a name that is accepted, but not in the struct at first. */
  readonly default?: number | string | readonly never[];
  readonly since?: string;
  readonly until?: string;
}

const RECORDS = Object.entries<OptionRecord>(table.options);

export const OLD_NAMES: ReadonlySet<string> = new Set(table.oldNames);

function recordsIn(version: MatpowerVersion): [string, OptionRecord][] {
  return RECORDS.filter(
    ([, { since, until }]) => isAtLeast(version, since ?? '0') && !(until && isAtLeast(version, until)),
  );
}

function perVersion<T>(make: (version: MatpowerVersion) => T): (version: MatpowerVersion) => T {
  const made = new Map<MatpowerVersion, T>();
  return (version) => {
    const value = made.get(version) ?? make(version);
    made.set(version, value);
    return value;
  };
}

export const optionNames = perVersion((version) => recordsIn(version).map(([name]) => name));

const kinds = perVersion((version) => {
  const names = optionNames(version);
  const groups = names.flatMap((name) =>
    [...name.matchAll(/\./g)].map(({ index }) => [name.slice(0, index), 'group'] as const),
  );
  return new Map<string, 'option' | 'group'>([
    ...groups,
    ...[...names, ...table.otherSolvers].map((name) => [name, 'option'] as const),
  ]);
});

/** What `mpoption` makes of a dotted name. Other solvers' names depend on what is installed, so all of them pass. */
export function classify(version: MatpowerVersion, name: string): 'option' | 'group' | 'refused' {
  return kinds(version).get(name) ?? 'refused';
}

export function versionsWith(name: string): MatpowerVersion[] {
  return MATPOWER_VERSIONS.filter((version) => classify(version, name) !== 'refused');
}

function nest(entries: readonly (readonly [readonly string[], Value])[]): Struct {
  const fields = new Map<string, Value>();
  for (const [[head = '', ...below], value] of entries) {
    if (fields.has(head)) continue;
    const children = entries
      .filter(([path]) => path[0] === head)
      .map(([path, child]) => [path.slice(1), child] as const);
    fields.set(head, below.length === 0 ? value : nest(children));
  }
  return struct(fields);
}

export const defaultOptions = perVersion((version) =>
  nest(
    recordsIn(version).flatMap(([name, record]) => {
      const usual = name === 'v' ? table.structVersions[version] : record.default;
      if (usual === undefined) return [];
      const value = typeof usual === 'number' ? number(usual) : typeof usual === 'string' ? text(usual) : EMPTY;
      return [[name.split('.'), value] as const];
    }),
  ),
);

/** Whether the name is that of another solver, which `mpoption` knows only when that is installed. */
export function isOtherSolver(name: string): boolean {
  return table.otherSolvers.includes(name);
}

export function withOtherSolvers({ fields }: Struct, cause: Cause): Struct {
  const perhaps = merge(ABSENT, unknown(cause), { cause });
  return struct(new Map([...fields, ...table.otherSolvers.map((name) => [name, perhaps] as const)]));
}
