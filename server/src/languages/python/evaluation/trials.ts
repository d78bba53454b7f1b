/** Code that may run, or run again. A trial finds what it changes, and that becomes one more way that things may be. */
import type { Cause } from '../../../model/cause';
import type { Changes, Mark, Table } from './heap';
import { blurred, itemsOfState } from './lists';
import type { Run, Way } from './run';
import { heldBy, partsOf, tableOf } from './sharing';
import {
  ABSENT,
  candidatesOf,
  either,
  isPlain,
  ITEMS,
  printed,
  traverse,
  tuple,
  unknown,
  type Single,
  type Value,
} from './values';

// After so many trials, all that is still changing is unknown. That seldom leaves anything for more than one further.
const PRECISE_TRIALS = 2;
const MOST_TRIALS = 6;

function trial(run: Run, cause: Cause, way: Way): Changes {
  return run.inMode('trial', () => run.attempt(() => run.under(cause, way))) ?? (new Map() as Changes);
}

/** Lets the code have run once, or not at all. */
export function allowOnce(run: Run, cause: Cause, way: Way): void {
  if (run.skipsEffects()) return;
  const mark = run.heap.mark();
  run.heap.join(mark, [new Map() as Changes, trial(run, cause, way)], cause);
}

/** The code, stopped anywhere, as the body of a `try` or of a generator may be. */
export function partly(run: Run, cause: Cause, way: Way): Way {
  return () => {
    const mark = run.heap.mark();
    way();
    for (const [table, key, passing] of run.heap.passingSince(mark))
      run.heap.set(table, key, either([table.entries.get(key) ?? ABSENT, passing], cause));
    return true;
  };
}

/** All that the value may be or lead to. Each trial makes tables of its own, so those are told by what they hold. */
function outlineOf(run: Run, value: Value, start: Mark): Set<string> {
  const outline = new Set<string>();
  const note = (path: string, next: Value): void => {
    const candidates = candidatesOf(next);
    if (candidates.some(({ kind }) => kind === 'unknown')) outline.add(`${path}?`);
    else for (const one of candidates) outline.add(`${path}${one.kind} ${printed(one) ?? ''}`);
  };
  note('', value);
  const visited = traverse([value], (one) => {
    const table = tableOf(one);
    const id = table?.id ?? ('box' in one ? one.box.id : Infinity);
    if (one.kind === 'function') outline.add(`@${one.node.start}`);
    if (id < start.tables) {
      outline.add(`#${id}`);
      return [];
    }
    if (one.kind === 'list') for (const item of partsOf(one)) note('[]', item);
    for (const [key, entry] of table?.entries ?? []) note(`${key}:`, entry);
    return heldBy(one);
  });
  run.heap.cost += visited;
  return outline;
}

/** What is computed may come out differently on each pass. */
function isComputed(one: Single): boolean {
  return printed(one) !== undefined && one.kind !== 'none' && !one.literal;
}

/** Lets the code have run once more. Returns whether that brought anything new. */
export function allowAgain(
  run: Run,
  cause: Cause,
  way: Way,
  start = run.heap.mark(),
  isUnsettled = isComputed,
): boolean {
  const mark = run.heap.mark();
  const changes = trial(run, cause, way);
  const before: { table: Table; key: string; old: Value }[] = [];
  for (const [table, entries] of changes) {
    for (const [key, value] of entries) {
      const old = table.entries.get(key) ?? ABSENT;
      if (key === ITEMS) entries.set(key, tuple([], blurred(itemsOfState(value), cause).rest));
      else if (candidatesOf(value).some((one) => isUnsettled(one) && !candidatesOf(old).includes(one)))
        entries.set(key, either([value, unknown(cause)], cause));
      // A variable that is not set is read as unknown, which covers any plain value.
      const isCovered = isPlain(value) && (old.kind === 'unknown' || (old.kind === 'absent' && table.kind === 'scope'));
      if (table.id < mark.tables && !isCovered) before.push({ table, key, old });
    }
  }
  run.heap.join(mark, [new Map() as Changes, changes], cause);
  return before.some(({ table, key, old }) => {
    const known = outlineOf(run, old, start);
    const now = outlineOf(run, table.entries.get(key) ?? ABSENT, start);
    return [...now].some((part) => !known.has(part));
  });
}

/** Lets the pieces of code have run any number of times, in any order. */
export function allowFor(run: Run, cause: Cause, ...ways: readonly Way[]): void {
  const start = run.heap.mark();
  for (let trials = 0; trials < MOST_TRIALS && !run.skipsEffects(); trials++) {
    const isUnsettled = trials < PRECISE_TRIALS ? isComputed : isPlain;
    if (!ways.map((way) => allowAgain(run, cause, way, start, isUnsettled)).includes(true)) return;
  }
}
