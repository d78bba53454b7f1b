import { unknownFrom } from '../evaluation/calls';
import type { Builtin, Call } from '../evaluation/hooks';
import { lift } from '../values/merge';
import { patternOf, withPattern } from '../values/patterns';
import { countOf, list, type Known, type Value } from '../values/value';

export type Builtins = Record<string, Builtin>;

export function valuesOf({ args }: Call): Value[] {
  return args.map(({ value }) => value);
}

/** A function whose result follows from its arguments alone. `compute` returns undefined for what it cannot work out. */
export function pure(compute: (...args: Known[]) => Value | undefined): Builtin {
  return (call) => {
    const metered = (known: readonly Known[]): Value | undefined => {
      call.run.charge(known.reduce((sum, value) => sum + countOf(value) / 8, 1));
      return known.length < compute.length ? undefined : compute(...known);
    };
    return [lift(valuesOf(call), metered, () => unknownFrom(call))];
  };
}

/** For a function of texts that gives a result for each element of a cell array: fullfile(root, {'a', 'b'}). */
export function overCells(compute: (parts: readonly Value[]) => Value | undefined): Builtin {
  return pure((...parts) => {
    const many = parts.find(({ kind }) => kind === 'cell');
    if (many?.kind !== 'cell') return compute(parts);
    const items = many.items.map((item) => compute(parts.map((part) => (part === many ? item : part))));
    return items.every((item) => item !== undefined) ? list('cell', { ...many, items }) : undefined;
  });
}

/** For a function that strings its arguments together, so that a partly known result keeps its start and its end. */
export function joining(builtin: Builtin, separator: string): Builtin {
  return (call) =>
    builtin(call).map((result) => withPattern(result, () => valuesOf(call).map(patternOf).join(separator)));
}

export function each<T = Builtin>(names: string, make: (name: string) => NoInfer<T>): Record<string, T> {
  return Object.fromEntries(
    names
      .trim()
      .split(/\s+/)
      .map((name) => [name, make(name)]),
  );
}
