import type { Site } from '../../../../model/site';
import type { Location } from '../../../../text/source';
import { fieldsOf, sitesOf, valueAt } from '../../values/fields';
import type { Value } from '../../values/value';
import type { Matpower } from './matpower';

const NONE: ReadonlyMap<string, readonly Site[]> = new Map();

/** Notices an assignment that replaces Ipopt options which nothing has read since they were set. */
export class Losses {
  // A value that came from merging two paths is in no entry, so nothing is ever said of it.
  private readonly unread = new Map<Value, ReadonlyMap<string, readonly Site[]>>();

  constructor(private readonly matpower: Matpower) {}

  noteAssignment(before: Value | undefined, after: Value, at: Location): void {
    const old = before && fieldsOf(valueAt(before, 'ipopt.opts'));
    const kept = fieldsOf(valueAt(after, 'ipopt.opts'));
    const waiting = (before && !this.matpower.run.used.has(before) ? this.unread.get(before) : undefined) ?? NONE;
    const lost = [...waiting].flatMap(([name, sites]) => (kept.fields.has(name) || kept.rest ? [] : sites));
    if (lost.length > 0) this.matpower.record({ kind: 'replaced', lost, at });
    // A copy of another variable's options is that variable's to lose.
    if (this.matpower.run.used.has(after)) return;
    const fresh = [...kept.fields].filter(([name, value]) => waiting.has(name) || old?.fields.get(name) !== value);
    this.unread.set(after, new Map(fresh.map(([name, value]) => [name, sitesOf(value)])));
  }
}
