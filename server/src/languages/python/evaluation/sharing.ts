/** What may become of a value once code that we do not follow can reach it. */
import type { Cause } from '../../../model/cause';
import { dictOf, open } from './dicts';
import { isOrdinaryName, type Table } from './heap';
import type { Run } from './run';
import { candidatesOf, either, isPlain, unknown, variablesOf, type Callable, type Value } from './values';

/** Marks numbers, texts and None as replaceable. Returns all that the table leads to, which may be changed in place. */
function doubtVariables(run: Run, table: Table, cause: Cause): Value[] {
  const variables = [...table.entries].filter(([name]) => isOrdinaryName(name));
  for (const [name, value] of variables)
    if (isPlain(value) && candidatesOf(value).every(({ kind }) => kind !== 'unknown'))
      run.heap.set(table, name, either([value, unknown(cause)], cause));
  return [...variables.map(([, value]) => value), ...table.parents.map((parent) => variablesOf(parent, cause))];
}

/**
 * For a value that unseen code gets. With `cause`, that code may also change the dicts in it, and call the functions in
 * it, which are returned.
 */
export function share(run: Run, value: Value, cause?: Cause): Callable[] {
  const [seen, functions] = [new Set<unknown>(), new Set<Callable>()];
  const isNew = (part: unknown): boolean => seen.size < seen.add(part).size;
  const due: [Value, Cause | undefined][] = [[value, cause]];
  for (const [next, doubt] of due) {
    run.heap.cost++;
    for (const one of candidatesOf(next)) {
      const parts = one.kind === 'list' ? one.items : one.kind === 'unknown' ? one.origins : undefined;
      if (parts && isNew(parts)) for (const part of parts) due.push([part, doubt]);
      if (doubt && one.kind === 'function') functions.add(one);
      if (doubt && one.kind === 'unknown' && one.variables && isNew(one.variables.entries))
        for (const variable of doubtVariables(run, one.variables, doubt)) due.push([variable, doubt]);
      const table = one.kind === 'table' ? one.table : one.kind === 'unknown' ? one.box.table : undefined;
      if (!table || !isNew(table)) continue;
      const isDict = dictOf(one) !== undefined;
      table.isShared = true;
      // The script's own objects are passed around too often for that to cast doubt on all that they hold.
      for (const entry of table.entries.values()) due.push([entry, isDict || table.methods ? doubt : undefined]);
      if (doubt && isDict) open(run, table, doubt);
    }
  }
  return [...functions];
}

/** For an unknown value that is changed or called, which may hit what it was taken from. */
export function disturb(run: Run, value: Value, cause: Cause): Callable[] {
  return value.kind === 'unknown' && !isPlain(value) ? share(run, { ...value, box: {} }, cause) : [];
}

/** For code that runs among the script's variables: `exec(text)`, `from settings import *` or `%run`. */
export function mayReplaceVariables(run: Run, scope: Table, cause: Cause): void {
  share(run, variablesOf(scope, cause), cause);
  run.charge(cause.at);
}
