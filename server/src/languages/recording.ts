/** The solves of a script and the faults that its hosts report, in whichever language. */
import type { Fault, ScriptFinding } from '../model/finding';
import type { Site } from '../model/site';
import { notTheSolver, severityFor, type Reach, type Solve } from '../model/solve';
import type { Fact, HostRule } from '../rules/rule';

export function faultOf<F>(rule: HostRule<F>, fact: NoInfer<F> & Fact): Fault {
  return { ...rule.describe(fact), rule, isDoubtful: fact.isDoubtful };
}

export type FactAt<F, One> = (site: Site, one: One) => (NoInfer<F> & Partial<Fact>) | false | undefined;

/** A fault at each place that may have set a value. It is doubtful unless all of the candidates have it. */
export function faultsAmong<F, One extends { readonly sites: readonly Site[] }>(
  rule: HostRule<F>,
  candidates: readonly One[],
  factAt: FactAt<F, One>,
): Fault[] {
  const found = candidates.map((one) =>
    one.sites.flatMap((site) => {
      const fact = !site.isGuess && factAt(site, one);
      return fact ? faultOf(rule, { ...fact, at: fact.at ?? site.name ?? site.at }) : [];
    }),
  );
  const isPartial = found.some(({ length }) => length === 0);
  return found.flat().map((fault) => (isPartial ? { ...fault, isDoubtful: true } : fault));
}

function withSeverity({ isDoubtful, ...fault }: Fault, reach: Reach): ScriptFinding {
  return fault.rule.severity === 'error' ? { ...fault, severity: severityFor(isDoubtful ? 'maybe' : reach) } : fault;
}

export abstract class Recording {
  readonly solves: Solve[] = [];
  protected readonly reported: ScriptFinding[] = [];

  /** Whether every run gets to the code at hand. */
  abstract get reach(): Reach;

  /** For what the run meets right here. */
  report<F>(rule: HostRule<F>, fact: NoInfer<F> & Fact): void {
    this.reportFaults([faultOf(rule, fact)]);
  }

  reportFaults(faults: readonly Fault[]): void {
    for (const fault of faults) this.reported.push(withSeverity(fault, this.reach));
  }

  /** With nothing in its place, the solve is forgotten. */
  replace(solve: Solve, ...instead: readonly Solve[]): void {
    const index = this.solves.lastIndexOf(solve);
    if (index >= 0) this.solves.splice(index, 1, ...instead);
  }

  /** For a solve that turns out never to happen. */
  withdraw(solve: Solve, why: string): void {
    this.replace(solve, { ...solve, usesIpopt: false, reach: 'never', notices: () => [notTheSolver(why)] });
  }

  findings(): ScriptFinding[] {
    const ofSolves = this.solves.flatMap(({ isGuess, reach, faults }) =>
      isGuess || reach === 'never' || !faults ? [] : faults().map((fault) => withSeverity(fault, reach)),
    );
    return [...this.reported, ...ofSolves];
  }
}
