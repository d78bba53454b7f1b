/** The places in a script that set an Ipopt option, whether or not a solve gets it. */
import type { Stored } from '../catalog/option';
import { LIMITS } from '../text/limits';
import { keyOf } from '../text/source';
import type { Host } from './host';
import type { Site } from './site';
import type { Solve } from './solve';
import type { ProgramValue } from './option-tree';
import { everyCandidateOf } from './stack';

export interface Write {
  readonly name: string;
  readonly site: Site;
  /** Absent when no call in sight tells which host it is for. */
  readonly host: Host | undefined;
  /** The values that it is known to take, by how they are shown. */
  readonly values: Map<Stored, ProgramValue>;
  /** Set when nothing shows that it is meant for Ipopt. It gets help, but no diagnostics. */
  readonly isGuess?: boolean;
}

export class Writes {
  private readonly byPlace = new Map<string, Write>();

  all(): Write[] {
    return [...this.byPlace.values()];
  }

  note(write: Omit<Write, 'values'>, value: ProgramValue | undefined): void {
    const key = `${write.name} ${keyOf(write.site.at)}`;
    const earlier = this.byPlace.get(key);
    // A host judges by its own interface, so what it says replaces what was noted without one.
    if (earlier?.host && !write.host) return;
    const values = (write.host && !earlier?.host ? undefined : earlier?.values) ?? new Map<Stored, ProgramValue>();
    const known = earlier?.host ? earlier : { ...write, values };
    if (value && known.values.size < LIMITS.loopIterations) known.values.set(value.shown, value);
    this.byPlace.set(key, known);
  }

  noteSolve({ host, handed, isGuess }: Solve): void {
    for (const [name, history] of handed) {
      for (const one of everyCandidateOf(history)) {
        if (one.kind === 'unset' || one.layer.role !== 'user') continue;
        for (const site of one.sites)
          this.note({ name, site, host, isGuess }, one.kind === 'value' ? one.original : undefined);
      }
    }
  }
}
