import { copyOf, type Value } from '../values/value';

const MOST_RECENT = 16;

/** A map of variables whose copies share all but their recent changes, so that a branch costs only what it assigns. */
export class Variables {
  constructor(
    private settled: ReadonlyMap<string, Value> = new Map(),
    private recent = new Map<string, Value>(),
  ) {}

  /** An upper bound. */
  get size(): number {
    return this.settled.size + this.recent.size;
  }

  get(name: string): Value | undefined {
    return this.recent.get(name) ?? this.settled.get(name);
  }

  /** Returns how many entries had to be copied. */
  set(name: string, value: Value): number {
    this.recent.set(name, value);
    if (this.recent.size <= MOST_RECENT) return 0;
    [this.settled, this.recent] = [this.all(), new Map<string, Value>()];
    return this.settled.size;
  }

  copy(): Variables {
    return new Variables(this.settled, copyOf(this.recent));
  }

  all(): ReadonlyMap<string, Value> {
    const all = copyOf(this.settled);
    this.recent.forEach((value, name) => all.set(name, value));
    return all;
  }

  /** Visits each name that may differ between the two, and returns how many there were. */
  compare(other: Variables, visit: (name: string, mine: Value | undefined, theirs: Value | undefined) => void): number {
    const [mine, theirs] = this.settled === other.settled ? [this.recent, other.recent] : [this.all(), other.all()];
    mine.forEach((value, name) => visit(name, value, other.get(name)));
    theirs.forEach((value, name) => {
      if (!mine.has(name)) visit(name, this.get(name), value);
    });
    return mine.size + theirs.size;
  }
}
