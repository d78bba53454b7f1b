/** What may become of a value once code that we do not follow can reach it. */
import type { Cause } from '../../../model/cause';
import { dictOf, open } from './dicts';
import { isOrdinaryName, type Table } from './heap';
import { everyItem, itemsIn } from './lists';
import { membersOf } from './objects';
import type { Run } from './run';
import {
  candidatesOf,
  either,
  isPlain,
  newBox,
  traverse,
  unknown,
  variablesOf,
  type Callable,
  type List,
  type Single,
  type Value,
} from './values';

/** The methods that Python calls for `len`, `str`, a loop or an operator. */
const IMPLIED = /^__(?!init|new|post_init|enter|exit|set|del|call)\w+__$/;

export interface Reached {
  readonly functions: Set<Callable>;
  readonly lists: List[];
}

/** Notes that code which we do not follow may set the variable or the attribute. */
export function doubtVariable(run: Run, table: Table, name: string, cause: Cause): void {
  const value = table.entries.get(name);
  if (value && value.kind !== 'unknown') run.heap.set(table, name, either([value, unknown(cause)], cause));
}

/** Marks numbers, texts and None as replaceable. Returns all that the table leads to, which may be changed in place. */
function doubtVariables(run: Run, table: Table, cause: Cause): Value[] {
  const reached: Value[] = table.parents.map((parent) => variablesOf(parent, cause));
  for (const [name, value] of [...table.entries]) {
    if (!isOrdinaryName(name) || value.kind === 'function') continue;
    if (isPlain(value)) doubtVariable(run, table, name, cause);
    const isOwnObject = value.kind === 'table' && !dictOf(value) && !value.table.methods;
    reached.push(isOwnObject ? variablesOf(value.table, cause) : value);
  }
  return reached;
}

/** What a list holds, or an unknown value may lead to. */
export function partsOf(one: Single): readonly Value[] {
  if (one.kind === 'list') return everyItem(itemsIn(one));
  if (one.kind !== 'unknown') return [];
  return one.box.kept ? [...one.box.kept, ...(one.origins ?? [])] : (one.origins ?? []);
}

export function tableOf(one: Single): Table | undefined {
  return one.kind === 'table' ? one.table : one.kind === 'unknown' ? one.box.table : undefined;
}

export function heldBy(one: Single): Value[] {
  return [...partsOf(one), ...(one.kind === 'list' ? [] : (tableOf(one)?.entries.values() ?? []))];
}

/** For values that unseen code gets. With `cause`, that code may also change the dicts in them. */
export function share(run: Run, values: readonly Value[], cause?: Cause): Reached {
  const reached: Reached = { functions: new Set(), lists: [] };
  if (run.skipsEffects()) return reached;
  const given = new Set(
    values
      .flatMap((one) => (one.kind === 'list' ? partsOf(one) : one))
      .flatMap(candidatesOf)
      .map(tableOf),
  );
  // The script's own objects are passed around too often for that to cast doubt on all that they hold.
  const inObjects: Value[] = [];
  const visit = (one: Single): Value[] => {
    const table = one.kind === 'list' ? undefined : tableOf(one);
    const further = [...partsOf(one)];
    if (one.kind === 'function') reached.functions.add(one);
    if (one.kind === 'list') reached.lists.push(one);
    if (cause && one.kind === 'unknown' && one.variables) further.push(...doubtVariables(run, one.variables, cause));
    if (!table) return further;
    const isDict = dictOf(one) !== undefined;
    table.isShared = true;
    (isDict || table.methods ? further : inObjects).push(...table.entries.values());
    if (cause && isDict) open(run, table, cause);
    if (table.kind !== 'object') return further;
    for (const [name, member] of membersOf(table))
      if (member.kind === 'function' && (name === '__call__' ? cause : given.has(table) && IMPLIED.test(name)))
        reached.functions.add({ ...member, self: one });
    return further;
  };
  const trust = (one: Single): Value[] => {
    const table = tableOf(one);
    if (table) table.isShared = true;
    if (table && cause) table.trustedTo ??= cause;
    return heldBy(one);
  };
  run.heap.cost += traverse(values, visit) + traverse(inObjects, trust);
  return reached;
}

/** For an unknown value that is changed or called, which may hit what it was taken from. */
export function disturb(run: Run, value: Value, cause: Cause): Reached {
  if (value.kind !== 'unknown') return share(run, []);
  return share(run, [{ ...value, box: newBox(), origins: partsOf(value).flatMap(candidatesOf) }], cause);
}

/** For code that runs among the script's variables: `exec(text)`, `from settings import *` or `%run`. */
export function mayReplaceVariables(run: Run, scope: Table, cause: Cause): void {
  share(run, [variablesOf(scope, cause)], cause);
  run.charge(cause.at);
}
