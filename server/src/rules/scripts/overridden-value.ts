import { showValue } from '../../catalog/option';
import type { Finding } from '../../model/finding';
import { isOverridden, lastWords } from '../../model/overrides';
import type { Forcing, Solve } from '../../model/solve';
import type { Candidate } from '../../model/stack';
import { describePlace, type Location } from '../../text/source';
import { excerpt } from '../../text/wording';
import type { HostRule } from '../rule';
import { Unanimous } from '../unanimous';

function check(solve: Solve, name: string, mine: Candidate, at: Location): Finding | undefined {
  const { host, stack } = solve;
  const winners = stack.candidatesOf(name);
  const [winner] = winners;
  if (!winner || !isOverridden(solve, name, mine)) return undefined;
  const agreed = stack.agreed(name, winners);
  const result = agreed ? `Ipopt gets ${excerpt(showValue(agreed.stored))}` : 'Ipopt never gets this value';
  const [site] = winner.layer.role === 'forced' ? [] : winners.flatMap(({ sites }) => sites);
  if (site) {
    const rule = mine.layer.role === 'file' ? ` Under ${host.title} the script beats the file.` : '';
    const message = `${name} is overridden on ${describePlace(site.at, at.source)}, so ${result}.${rule}`;
    return { at, message, related: [{ at: site.at, message: 'The value that wins' }] };
  }
  const {
    cause,
    advice = '',
    fixes,
  }: Forcing = solve.whyForced?.(name, mine) ?? { cause: `${host.title} sets ${name} itself` };
  return { at, message: `${cause}, so ${result}. ${advice}`.trim(), fixes };
}

export const overriddenValue: HostRule<{ readonly cause: string; readonly gets: string }> = {
  code: 'overridden-value',
  severity: 'warning',
  explanation:
    'A stronger layer replaces this value in every solve that it reaches: the option file, or a value that the calling program sets itself.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT', 'ipopt.opts.print_level', 5);\nrunopf('case9', mpopt);\n",
    fixed: "mpopt = mpoption('opf.ac.solver', 'IPOPT', 'verbose', 2);\nrunopf('case9', mpopt);\n",
  },
  also: {
    python: "minimize_ipopt(f, x0, tol=1e-4, options={'tol': 1e-6})",
  },
  describe: ({ at, cause, gets }) => ({ at, message: `${cause}, so Ipopt gets ${gets}.` }),
  checkScript({ solves }) {
    const verdicts = new Unanimous();
    for (const solve of solves.filter(({ kind, reach }) => kind !== 'preview' && reach !== 'never')) {
      for (const [name, history] of solve.stack.histories) {
        for (const mine of lastWords(history)) {
          for (const { at } of mine.sites.filter((site) => site.name))
            verdicts.judge(at, () => check(solve, name, mine, at));
        }
      }
    }
    return verdicts.findings();
  },
};
