/** Lists and tuples. A list that has been changed keeps its items in a table, so that branches can differ in them. */
import { because, type Cause } from '../../../model/cause';
import { LIMITS } from '../../../text/limits';
import { memoized } from '../../../text/memo';
import type { Table } from './heap';
import type { Call, Run } from './run';
import {
  ABSENT,
  anyOf,
  either,
  ITEMS,
  list,
  mayBeAbsent,
  NONE,
  tuple,
  unknown,
  type Items,
  type List,
  type Value,
} from './values';

export const itemsOfState = memoized((state: Value): Items => {
  if (state.kind === 'list') return state.first;
  if (state.kind !== 'choice') return { items: [], rest: state.kind === 'unknown' ? state : undefined };
  const all = state.candidates.map(itemsOfState);
  const rests = all.flatMap(({ rest }) => rest ?? []);
  const length = Math.max(...all.map(({ items }) => items.length));
  const itemAt = (i: number): Value =>
    either(
      all.map(({ items }) => items[i] ?? ABSENT),
      state.cause,
    );
  return {
    items: Array.from({ length }, (_, i) => itemAt(i)),
    rest: rests[0] && anyOf(unknown(rests[0].cause), rests),
  };
});

export function itemsIn({ first, box, view }: List): Items {
  if (view) return view();
  const state = box.table?.entries.get(ITEMS);
  return state ? itemsOfState(state) : first;
}

/** Undefined unless it is a list that has the same length on every run. */
export function exactItems(value: Value | undefined): readonly Value[] | undefined {
  const now = value?.kind === 'list' ? itemsIn(value) : undefined;
  return now && !now.rest && !now.items.some(mayBeAbsent) ? now.items : undefined;
}

export function everyItem({ items, rest }: Items): readonly Value[] {
  return rest ? [...items, rest] : items;
}

/** The same items in any order and number. */
export function blurred(now: Items, cause: Cause): Items {
  return { items: [], rest: anyOf(unknown(now.rest?.cause ?? cause), everyItem(now)) };
}

export function joined(before: Items, after: Items, cause: Cause): Items {
  if (before.rest)
    return { items: before.items, rest: anyOf(unknown(before.rest.cause), [before.rest, ...everyItem(after)]) };
  const all = { items: [...before.items, ...after.items], rest: after.rest };
  return all.items.length > LIMITS.valueElements ? blurred(all, cause) : all;
}

export function setItems(run: Run, { box, first, isTuple }: List, { items, rest }: Items): void {
  if (isTuple) return;
  const entries = new Map([[ITEMS, tuple(first.items, first.rest)]]);
  const table: Table = (box.table ??= { kind: 'object', id: box.id, entries, parents: [] });
  run.heap.cost += items.length / 16;
  run.heap.set(table, ITEMS, tuple(items, rest));
}

/** For a change that we do not follow, which may add `values`. */
export function scramble(run: Run, whole: List, cause: Cause, values: readonly Value[] = []): void {
  setItems(run, whole, blurred(joined(itemsIn(whole), { items: values }, cause), cause));
}

/** `given` is what a loop over the first argument goes through. Undefined for a method that we do not follow. */
export function callListMethod(run: Run, whole: List, call: Call, given: () => Items): Value | undefined {
  const { method, args } = call;
  const cause = because.sideEffect(call.at, call.name);
  const now = itemsIn(whole);
  if (method === 'copy') return list(now.items, now.rest);
  if ((method === 'append' || method === 'extend') && args.length === 1) {
    setItems(run, whole, joined(now, method === 'append' ? { items: args } : given(), cause));
    return NONE;
  }
  if (method !== 'index' && method !== 'count') scramble(run, whole, cause, args);
  return undefined;
}
