/** Dicts, which remember where each entry was written. */
import { because, type Cause } from '../../../model/cause';
import type { Location } from '../../../text/source';
import type { Node } from '../parser';
import { EVERY_KEY, FOREIGN_BASE, lookUp, type Table } from './heap';
import { everyItem, exactItems, itemsIn } from './lists';
import { goThrough } from './loops';
import type { Call, Run } from './run';
import {
  ABSENT,
  anyOf,
  candidatesOf,
  causeOf,
  either,
  inherited,
  isNumeric,
  mapCandidates,
  mayBeAbsent,
  NONE,
  orElse,
  partOf,
  present,
  sitesOf,
  str,
  tableValue,
  tuple,
  unknown,
  variablesOf,
  type Items,
  type Single,
  type Value,
} from './values';

/** A copy of what a dict holds. With `rest`, it may hold other keys too. */
export interface Contents {
  readonly entries: ReadonlyMap<string, Value>;
  readonly rest?: Cause;
  /** What the values under those other keys may lead to. */
  readonly held?: readonly Value[];
}

export const EMPTY: Contents = { entries: new Map() };

/** The key under which a dict keeps its `rest`, so that branches can differ in it. */
const REST = '\0';

/** A number is kept apart from the text that spells it by this prefix. */
const NUMBER = '\0#';

function contentsIn({ entries }: Table): Contents {
  const rest = present(entries.get(REST));
  if (!rest) return { entries };
  const held = candidatesOf(rest).flatMap((one) => (one.kind === 'unknown' && one.origins) || []);
  return { entries, rest: causeOf(rest), held };
}

/** An unknown value may be a dict, and what the script stores in it is known. */
export function dictOf(one: Single): Table | undefined {
  if (one.kind === 'table') return one.table.kind === 'dict' || one.table.kind === 'namespace' ? one.table : undefined;
  if (one.kind !== 'unknown') return undefined;
  const { box, cause, variables } = one;
  if (!box.table) {
    const origins = variables ? [variablesOf(variables, cause)] : one.origins;
    const entries = new Map([[REST, { ...inherited(cause), origins }]]);
    box.table = { kind: 'dict', id: box.id, entries, parents: [], isShared: true };
    box.twins?.add(box.table);
  }
  return box.table;
}

export function keyFor(key: Value): string | undefined {
  return key.kind === 'str' ? key.text : isNumeric(key) ? NUMBER + String(key.value) : undefined;
}

function keyNamed(name: string, value: Value): Single {
  if (!name.startsWith(NUMBER)) return str(name, sitesOf(value)[0]?.name);
  const number = Number(name.slice(NUMBER.length));
  return { kind: Number.isInteger(number) ? 'int' : 'float', value: number };
}

export function entryOf({ entries, rest, held = [] }: Contents, key: string): Value {
  return entries.get(key) ?? (rest ? either([anyOf(inherited(rest), held), ABSENT], rest) : ABSENT);
}

export function read(run: Run, table: Table, key: string): Value {
  table.readAt = run.stores.length;
  return table.entries.get(key) ?? entryOf(contentsIn(table), key);
}

/** For the script's own reads. A fix of an entry that it reads could change what it does. */
export function askFor(run: Run, table: Table, key: string): Value {
  (table.askedFor ??= new Set()).add(key.toLowerCase());
  return read(run, table, key);
}

/** An object whose class has a base from another module, such as `dict`, may hold any key. */
function foreignRest(one: Single): Cause | undefined {
  const at = one.kind === 'table' ? causeOf(lookUp(one.table, FOREIGN_BASE))?.at : undefined;
  return at && because.expression(at);
}

/** Of any one of the dicts that `value` may be. What is no dict counts as an empty one. */
export function contentsOf(run: Run, value: Value = NONE): Contents {
  const tables = candidatesOf(value).map(dictOf);
  for (const table of tables) if (run.lost && table && table.id < run.firstSureTable) open(run, table, run.lost);
  const keys = new Set(tables.flatMap((table) => [...(table?.entries.keys() ?? [])]));
  keys.delete(REST);
  run.heap.cost += keys.size * tables.length;
  for (const table of tables) if (table) table.readAt = run.stores.length;
  const entryFor = (key: string): Value =>
    mapCandidates(value, (one) => {
      const table = dictOf(one);
      return table ? read(run, table, key) : ABSENT;
    });
  const others = tables.flatMap((table) => (table ? contentsIn(table) : []));
  return {
    entries: new Map([...keys].map((key) => [key, entryFor(key)])),
    rest: [...others.map(({ rest }) => rest), ...candidatesOf(value).map(foreignRest)].find(Boolean),
    held: others.flatMap(({ held }) => held ?? []),
  };
}

/** Notes that unseen code may have set any key, perhaps to one of `values`. */
export function open(run: Run, table: Table, cause: Cause, values: readonly Value[] = []): void {
  const other = anyOf(inherited(cause), [...(contentsIn(table).held ?? []), ...values]);
  for (const [key, value] of [...table.entries])
    if (key !== REST) run.heap.set(table, key, either([value, other], cause));
  run.heap.set(table, REST, other);
}

/** Where `value` is absent, the dict keeps what it had. */
export function put(run: Run, table: Table, key: string, value: Value): void {
  run.heap.set(table, key, mayBeAbsent(value) ? orElse(value, entryOf(contentsIn(table), key)) : value);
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
    if (isElsewhere && !isCopy) run.reused.add(isPair ? { ...literal, start: name.start } : name);
    const site = isPair
      ? { at: { ...literal, start: name.start - 1 }, name, value: literal }
      : { at, name, value: valueAt };
    return { ...one, site: isCopy ? one.site : { ...site, isGuess: run.mode === 'dead' } };
  });
}

export function store(run: Run, table: Table, key: Value, value: Value, at: Location, valueAt?: Location): void {
  const name = keyFor(key);
  if (name === undefined) open(run, table, causeOf(key) ?? because.expression(at), [key, value]);
  else put(run, table, name, placed(run, value, key.kind === 'str' ? key.spelt : undefined, at, valueAt));
}

export function update(run: Run, table: Table, { entries, rest, held }: Contents): void {
  if (rest) open(run, table, rest, held);
  for (const [key, value] of entries) put(run, table, key, value);
}

export function newDict(run: Run, ...parts: readonly Contents[]): Single {
  const table = run.heap.make('dict');
  for (const part of parts) update(run, table, part);
  return tableValue(table);
}

/** As `dict()`, `update()` and `|=` take a dict, or pairs. */
export function merge(run: Run, table: Table, given: Value, node: Node): void {
  if (given.kind !== 'list') {
    if (given.kind === 'unknown') goThrough(run, given, node);
    update(run, table, contentsOf(run, given));
    return;
  }
  for (const pair of everyItem(itemsIn(given))) {
    const other = partOf(unknown(causeOf(pair) ?? because.expression(node)), [pair]);
    const [key = other, value = other] = exactItems(pair) ?? [];
    store(run, table, key, value, node);
  }
}

export function fill(run: Run, table: Table, { args: [first = NONE], keywords, moreArgs, node }: Call): void {
  merge(run, table, first, node);
  if (moreArgs) open(run, table, moreArgs.cause, [moreArgs]);
  update(run, table, keywords);
}

/** What `pick` makes of each entry. An entry that may be absent gives an item that may be. */
function listed(run: Run, table: Table, pick: (key: Value, value: Value) => Value): Items {
  const { entries, rest, held = [] } = contentsOf(run, tableValue(table));
  askFor(run, table, EVERY_KEY);
  const items = [...entries].map(([name, value]) => {
    const item = pick(keyNamed(name, value), present(value) ?? NONE);
    return mapCandidates(value, (one) => (one.kind === 'absent' ? one : item));
  });
  return { items, rest: rest && anyOf(unknown(rest), held) };
}

/** Undefined for what is no dict. */
export function keysOf(run: Run, whole: Single): Items | undefined {
  const table = dictOf(whole);
  return table && listed(run, table, (key) => key);
}

const VIEWS = new Map<string, (key: Value, value: Value) => Value>([
  ['keys', (key) => key],
  ['values', (_, value) => value],
  ['items', (...pair) => tuple(pair)],
]);

export function callDictMethod(run: Run, table: Table, call: Call): Value | undefined {
  const { method = '', args } = call;
  const [key = NONE, fallback = NONE] = args;
  const name = keyFor(key);
  const view = VIEWS.get(method);
  if (method === 'copy') return newDict(run, contentsOf(run, tableValue(table)));
  if (view) {
    const { items, rest } = listed(run, table, view);
    return { ...tuple(items, rest), view: () => listed(run, table, view) };
  }
  if (method === 'update') fill(run, table, call);
  else if (method === 'clear') for (const old of [...table.entries.keys()]) run.heap.set(table, old, ABSENT);
  else if (name !== undefined && method === 'get') return orElse(askFor(run, table, name), fallback);
  else if (name !== undefined && (method === 'pop' || method === 'setdefault')) {
    const spelt = key.kind === 'str' ? key.spelt : undefined;
    const value = orElse(askFor(run, table, name), placed(run, fallback, spelt, call.node, call.argNodes[1]));
    if (method === 'pop') run.heap.set(table, name, ABSENT);
    else put(run, table, name, value);
    return value;
  } else {
    askFor(run, table, EVERY_KEY);
    if (method !== 'get') open(run, table, because.sideEffect(call.at, call.name), args);
  }
  return undefined;
}
