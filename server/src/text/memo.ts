/**
 * Remembers each result on its argument, for functions of objects that never change.
 * A WeakMap would do, but V8 keeps its values through every minor collection, and each keystroke leaves a whole tree behind.
 */
export function memoized<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const slot = Symbol();
  return (key: K & { [slot]?: V }) => {
    if (!Object.hasOwn(key, slot)) Object.defineProperty(key, slot, { value: compute(key) });
    return key[slot] as V;
  };
}

/** Computes on the first call only. */
export function once<V extends object>(compute: () => V): () => V {
  let value: V | undefined;
  return () => (value ??= compute());
}
