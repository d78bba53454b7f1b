import { showValue } from '../../catalog/option';
import type { Analysis } from '../../matpower/analysis';
import { reachOf } from '../../matpower/reach';
import type { Solve } from '../../matpower/solve';
import type { Candidate } from '../../matpower/stack';
import { describePlace, keyOf, type Location } from '../../text/source';
import { excerpt } from '../../text/wording';
import type { Finding, Rule } from '../rule';
import { setVerboseInstead } from './verbose-fix';

function check(
  { setup }: Analysis,
  { stack, mpopt, doubt }: Solve,
  name: string,
  mine: Candidate,
  at: Location,
): Finding | undefined {
  const winners = stack.slots.get(name)?.current.candidates ?? [];
  const [winner] = winners;
  const isBeatenSilently = winners.every(({ layer }) => layer === 'solver' || layer === 'option-file');
  if (doubt || !winner || !isBeatenSilently || stack.agreed(name, [mine, ...winners])) return undefined;
  const agreed = stack.agreed(name, winners);
  const result = agreed ? `Ipopt gets ${excerpt(showValue(agreed.stored))}` : 'Ipopt never gets this value';
  const [site] = winner.sites;
  if (winner.layer === 'option-file' && site) {
    const message = `${name} is overridden on ${describePlace(site.at, at.source)}, so ${result}.`;
    return { at, message, related: [{ at: site.at, message: 'The value that wins' }] };
  }
  if (name !== 'print_level') return { at, message: `MATPOWER forces ${name} for a DC problem, so ${result}.` };
  const { verbose, fixes } = mine.kind === 'value' ? setVerboseInstead(mine, mpopt) : { verbose: undefined, fixes: [] };
  const advice = `Set verbose${verbose === undefined ? '' : ` to ${verbose}`} instead.`;
  return {
    at,
    message: `MATPOWER ${setup.version} sets print_level from verbose after this, so ${result}. ${advice}`,
    fixes,
  };
}

export const overriddenValue: Rule = {
  code: 'overridden-value',
  severity: 'warning',
  explanation:
    "The option file or MATPOWER's solver wrapper replaces this value in every solve that it reaches. " +
    'The wrapper sets `print_level` from `verbose` (for AC problems, from MATPOWER 7.1), and forces five options for DC problems.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT', 'ipopt.opts.print_level', 5);\nrunopf('case9', mpopt);\n",
    fixed: "mpopt = mpoption('opf.ac.solver', 'IPOPT', 'verbose', 2);\nrunopf('case9', mpopt);\n",
  },
  *checkScript(analysis) {
    const verdicts = new Map<string, Finding | undefined>();
    for (const solve of analysis.solves) {
      if (solve.kind === 'direct' || reachOf(analysis, solve) === 'never') continue;
      for (const [name, { current, beaten }] of solve.stack.slots) {
        // Only the script's last word counts: that opts beat the user function is what opts are for.
        const tier = [current, ...beaten].find(({ candidates }) =>
          candidates.some(({ layer }) => layer === 'opts' || layer === 'user-function'),
        );
        for (const mine of tier?.candidates.filter(
          ({ layer, kind }) => kind !== 'unset' && (layer === 'opts' || layer === 'user-function'),
        ) ?? []) {
          for (const { at } of mine.sites.filter((site) => site.name)) {
            if (!verdicts.has(keyOf(at)) || verdicts.get(keyOf(at)))
              verdicts.set(keyOf(at), check(analysis, solve, name, mine, at));
          }
        }
      }
    }
    for (const finding of verdicts.values()) if (finding) yield finding;
  },
};
