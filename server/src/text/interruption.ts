/** Lets long work be dropped half-way, though it never returns to the event loop. */

export class Interrupted extends Error {}

const LOOK_EVERY_MS = 1;

let watch: { readonly isOutdated: () => boolean; nextLook: number; isHit: boolean } | undefined;

/** Throws `Interrupted` at the first checkpoint of `work` after `isOutdated` has said so. */
export function interruptibly<T>(isOutdated: () => boolean, work: () => T): T {
  watch = { isOutdated, nextLook: 0, isHit: false };
  try {
    return work();
  } finally {
    watch = undefined;
  }
}

/** For work that must tidy up before its checkpoint. */
export function isInterrupted(): boolean {
  if (watch && !watch.isHit && performance.now() > watch.nextLook) {
    watch.nextLook = performance.now() + LOOK_EVERY_MS;
    watch.isHit = watch.isOutdated();
  }
  return watch?.isHit === true;
}

export function checkpoint(): void {
  if (isInterrupted()) throw new Interrupted();
}
