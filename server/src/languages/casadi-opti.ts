import type { Solve } from '../model/solve';
import type { Recording } from './recording';

/** `opti.solver` checks nothing. Errors come from the first solve, which also reads the option file. */
export class OptiSolvers<Opti> {
  /** The last `solver` call of each object, while nothing has solved with it. */
  readonly unsolved = new Map<Opti, { waiting: Solve; isSure: boolean; record: () => Solve | undefined }>();

  constructor(private readonly recording: Recording) {}

  /** `record` records the solve with the files as they then are. It is absent for another plugin. */
  configure(opti: Opti, name: string, record?: () => Solve | undefined): void {
    const { recording, unsolved } = this;
    const earlier = unsolved.get(opti)?.waiting;
    const solve = record?.();
    if (earlier && recording.reach === 'surely')
      recording.withdraw(earlier, `a later ${name} replaces this one before anything solves`);
    unsolved.delete(opti);
    if (!record || !solve) return;
    const waiting: Solve = { ...solve, reach: 'maybe' };
    recording.replace(solve, waiting);
    unsolved.set(opti, { waiting, isSure: solve.reach === 'surely', record });
  }

  solve(opti: Opti): void {
    const { waiting, isSure, record } = this.unsolved.get(opti) ?? {};
    const fresh = record?.();
    if (!waiting || !fresh) return;
    const { name, at, condition = fresh.condition } = waiting;
    this.recording.replace(fresh);
    this.recording.replace(waiting, { ...fresh, name, at, condition, reach: isSure ? fresh.reach : 'maybe' });
    this.unsolved.delete(opti);
  }
}
