/** Dicts, which remember where each entry was written. */
import { because, type Cause } from '../../../model/cause';
import type { Location } from '../../../text/source';
import { FOREIGN_BASE, lookUp, type Table } from './heap';
import type { Call, Run } from './run';
import {
  ABSENT,
  candidatesOf,
  causeOf,
  either,
  inherited,
  isNumeric,
  list,
  mapCandidates,
  NONE,
  orElse,
  present,
  sitesOf,
  str,
  tableValue,
  unknown,
  type Single,
  type Value,
} from './values';

/** A copy of what a dict holds. With `rest`, it may hold other keys too. */
export interface Contents {
  readonly entries: ReadonlyMap<string, Value>;
  readonly rest?: Cause;
}

export const EMPTY: Contents = { entries: new Map() };

/** The key under which a dict keeps its `rest`, so that branches can differ in it. */
const REST = '\0';

function restOf({ entries }: Table): Cause | undefined {
  return causeOf(present(entries.get(REST)));
}

/** An unknown value may be a dict, and what the script stores in it is known. */
export function dictOf(one: Single): Table | undefined {
  if (one.kind === 'table') return one.table.kind === 'dict' || one.table.kind === 'namespace' ? one.table : undefined;
  if (one.kind !== 'unknown') return undefined;
  const entries = new Map([[REST, inherited(one.cause)]]);
  return (one.box.table ??= { kind: 'dict', id: -1, entries, parents: [], isShared: true });
}

export function keyFor(key: Value): string | undefined {
  return key.kind === 'str' ? key.text : isNumeric(key) ? String(key.value) : undefined;
}

export function entryOf({ entries, rest }: Contents, key: string): Value {
  return entries.get(key) ?? (rest ? either([inherited(rest), ABSENT], rest) : ABSENT);
}

export function read(run: Run, table: Table, key: string): Value {
  table.readAt = run.stores.length;
  return entryOf({ entries: table.entries, rest: restOf(table) }, key);
}

/** An object whose class has a base from another module, such as `dict`, may hold any key. */
function foreignRest(one: Single): Cause | undefined {
  const at = one.kind === 'table' ? causeOf(lookUp(one.table, FOREIGN_BASE))?.at : undefined;
  return at && because.expression(at);
}

/** Of any one of the dicts that `value` may be. What is no dict counts as an empty one. */
export function contentsOf(run: Run, value: Value = NONE): Contents {
  const tables = candidatesOf(value).map(dictOf);
  const keys = new Set(tables.flatMap((table) => [...(table?.entries.keys() ?? [])]));
  keys.delete(REST);
  run.heap.cost += keys.size * tables.length;
  for (const table of tables) if (table) table.readAt = run.stores.length;
  const entryFor = (key: string): Value =>
    mapCandidates(value, (one) => {
      const table = dictOf(one);
      return table ? read(run, table, key) : ABSENT;
    });
  return {
    entries: new Map([...keys].map((key) => [key, entryFor(key)])),
    rest: [...tables.map((table) => table && restOf(table)), ...candidatesOf(value).map(foreignRest)].find(Boolean),
  };
}

/** Notes that unseen code may have set any key. */
export function open(run: Run, table: Table, cause: Cause): void {
  const other = inherited(cause);
  for (const [key, value] of [...table.entries])
    if (key !== REST) run.heap.set(table, key, either([value, other], cause));
  run.heap.set(table, REST, other);
}

/** Where `value` is absent, the dict keeps what it had. */
export function put(run: Run, table: Table, key: string, value: Value): void {
  const old = entryOf({ entries: table.entries, rest: restOf(table) }, key);
  run.heap.set(table, key, orElse(value, old));
  run.stores.push({
    table,
    key,
    value,
    isFollowed: run.mode === 'real' && !run.isCleaningUp && table.id >= run.firstOwnTable,
  });
}

/** Gives a value the site of the code `at`, which stores it under a key. A copy keeps the site of its original. */
export function placed(run: Run, value: Value, name: Location | undefined, at: Location, valueAt?: Location): Value {
  const isElsewhere = name !== undefined && (name.start < at.start || name.end > at.end);
  return mapCandidates(value, (one) => {
    const { literal } = one;
    const isCopy = isElsewhere && one.site?.name?.end === name.end;
    // As in ('tol', 1e-6), in a list of pairs.
    const isPair = isElsewhere && literal && /^['"],\s*$/.test(at.source.text.slice(name.end, literal.start));
    const site = isPair
      ? { at: { ...literal, start: name.start - 1 }, name, value: literal }
      : { at, name, value: valueAt };
    return { ...one, site: isCopy ? one.site : { ...site, isGuess: run.mode === 'dead' } };
  });
}

export function store(run: Run, table: Table, key: Value, value: Value, at: Location, valueAt?: Location): void {
  const name = keyFor(key);
  if (name === undefined) open(run, table, causeOf(key) ?? because.expression(at));
  else put(run, table, name, placed(run, value, key.kind === 'str' ? key.spelt : undefined, at, valueAt));
}

export function update(run: Run, table: Table, { entries, rest }: Contents): void {
  if (rest) open(run, table, rest);
  for (const [key, value] of entries) put(run, table, key, value);
}

export function newDict(run: Run, ...parts: readonly Contents[]): Single {
  const table = run.heap.make('dict');
  for (const part of parts) update(run, table, part);
  return tableValue(table);
}

/** As `dict()` and `update()` take their arguments: a dict or pairs, and keywords. */
export function fill(run: Run, table: Table, { args: [first], keywords, moreArgs, node }: Call): void {
  if (first?.kind !== 'list') update(run, table, contentsOf(run, first));
  for (const pair of first?.kind === 'list' ? first.items : []) {
    const [key = unknown(because.expression(node)), value = NONE] = pair.kind === 'list' ? pair.items : [];
    store(run, table, key, value, node);
  }
  const doubt = moreArgs ?? (first?.kind === 'list' ? first.state.doubt : undefined);
  if (doubt) open(run, table, doubt);
  update(run, table, keywords);
}

/** The keys of a dict, or what `pick` makes of each entry. An entry that may be absent gives an item that may be. */
export function itemsOf({ entries, rest }: Contents, pick: (key: Value, value: Value) => Value = (key) => key): Single {
  const items = [...entries].map(([name, value]) => {
    const [key, there] = [str(name, sitesOf(value)[0]?.name), present(value) ?? NONE];
    const item = pick(key, there);
    return mapCandidates(value, (one) => (one.kind === 'absent' ? one : item));
  });
  return list(items, rest);
}

export function callDictMethod(run: Run, table: Table, method: string, call: Call): Value | undefined {
  const [key = NONE, fallback = NONE] = call.args;
  const [name, contents] = [keyFor(key), (): Contents => contentsOf(run, tableValue(table))];
  if (method === 'copy') return newDict(run, contents());
  if (method === 'keys') return itemsOf(contents());
  if (method === 'values') return itemsOf(contents(), (_, value) => value);
  if (method === 'items') return itemsOf(contents(), (...pair) => list(pair));
  if (method === 'get') return name === undefined ? undefined : orElse(read(run, table, name), fallback);
  if (method === 'update') fill(run, table, call);
  else if (method === 'clear') for (const old of [...table.entries.keys()]) run.heap.set(table, old, ABSENT);
  else if (name !== undefined && (method === 'pop' || method === 'setdefault')) {
    const spelt = key.kind === 'str' ? key.spelt : undefined;
    const value = orElse(read(run, table, name), placed(run, fallback, spelt, call.node, call.argNodes[1]));
    if (method === 'pop') run.heap.set(table, name, ABSENT);
    else put(run, table, name, value);
    return value;
  } else open(run, table, because.sideEffect(call.at, call.name));
  return undefined;
}
