/** Everything that a script can change. Each change is logged, so that a branch can be undone and joined with another. */
import type { Cause } from '../../../model/cause';
import type { Builtin } from './run';
import { ABSENT, either, nextId, type Value } from './values';

export interface Table {
  /** A namespace is a dict whose keys are its attributes too. */
  readonly kind: 'dict' | 'namespace' | 'object' | 'class' | 'scope';
  /** Tables are numbered as they are made. */
  readonly id: number;
  readonly entries: Map<string, Value>;
  /** Where a missing name is looked up: the enclosing scope, the class, or all of a class's ancestors. */
  readonly parents: readonly Table[];
  /** Of an object that a host has made. */
  methods?: ReadonlyMap<string, Builtin>;
  /** Set when it was made in a branch, so that a variable which may hold it holds it wherever it exists. */
  isFromBranch?: boolean;
  /** Set when code that we cannot see may read it. */
  isShared?: boolean;
  /** Set when such code gets an object that holds it, and is trusted to leave it alone. */
  trustedTo?: Cause;
  /** How many stores there had been when it was last read. */
  readAt?: number;
  /** The keys, in lower case, that the script itself has asked for. With `EVERY_KEY`, it has gone through them all. */
  askedFor?: Set<string>;
}

/** Under this name, a class keeps the base that it has from another module. */
export const FOREIGN_BASE = '\0base';

export const EVERY_KEY = '\0';

export interface Mark {
  readonly length: number;
  /** The tables that are made later have higher ids. */
  readonly tables: number;
}

/** What one way through the code has made and changed. */
export type Changes = Map<Table, Map<string, Value>>;

export class Heap {
  /** The work done, for the limit on steps. */
  cost = 0;
  private readonly log: { table: Table; key?: string; old?: Value }[] = [];

  make(kind: Table['kind'], parents: readonly Table[] = []): Table {
    const table: Table = { kind, id: nextId(), entries: new Map(), parents };
    this.log.push({ table });
    return table;
  }

  set(table: Table, key: string, value: Value): void {
    this.cost++;
    this.log.push({ table, key, old: table.entries.get(key) });
    write(table, key, value);
  }

  mark(): Mark {
    return { length: this.log.length, tables: nextId() };
  }

  changesSince({ length }: Mark): Changes {
    const changes: Changes = new Map();
    this.cost += (this.log.length - length) / 4;
    for (const { table, key } of this.log.slice(length)) {
      const entries = changes.get(table) ?? new Map<string, Value>();
      changes.set(table, key === undefined ? entries : entries.set(key, table.entries.get(key) ?? ABSENT));
    }
    return changes;
  }

  /** What the tables that are older than `mark` have held since, and hold no longer. */
  passingSince({ length, tables }: Mark): [Table, string, Value][] {
    return this.log
      .slice(length)
      .flatMap(({ table, key, old }) => (key !== undefined && old && table.id < tables ? [[table, key, old]] : []));
  }

  undo({ length }: Mark): void {
    for (const { table, key, old = ABSENT } of this.log.splice(length).reverse())
      if (key !== undefined) write(table, key, old);
  }

  /** Goes back to `mark`, and then takes any one of `ways`. */
  join(mark: Mark, ways: readonly Changes[], cause: Cause): void {
    this.undo(mark);
    for (const table of new Set(ways.flatMap((way) => [...way.keys()]))) {
      const isNew = table.id >= mark.tables;
      const knowing = ways.map((way) => way.get(table)).filter((entries) => entries ?? !isNew);
      if (isNew) this.log.push({ table });
      if (knowing.length < ways.length) table.isFromBranch = true;
      for (const key of new Set(knowing.flatMap((entries) => [...(entries?.keys() ?? [])]))) {
        const values = knowing.map((entries) => entries?.get(key) ?? table.entries.get(key) ?? ABSENT);
        this.cost += values.length / 4;
        this.set(table, key, either(values, cause));
      }
    }
  }
}

function write({ entries }: Table, key: string, value: Value): void {
  if (value.kind === 'absent') entries.delete(key);
  else entries.set(key, value);
}

/** False for the names that Python and the reader keep for themselves. */
export function isOrdinaryName(name: string): boolean {
  return !name.startsWith('__') && !name.startsWith('\0');
}

/** In the table or its parents. */
export function lookUp(table: Table, name: string): Value | undefined {
  let found = table.entries.get(name);
  for (const parent of table.parents)
    found ??= table.kind === 'class' && parent.kind === 'class' ? parent.entries.get(name) : lookUp(parent, name);
  return found;
}
