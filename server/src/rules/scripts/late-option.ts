import type { Analysis } from '../../model/analysis';
import type { Finding } from '../../model/finding';
import { placesHandedBy } from '../../model/solve';
import { describePlace, keyOf, textAt } from '../../text/source';
import { excerpt } from '../../text/wording';
import type { Rule } from '../rule';

function* checkScript({ lateSites, solves, writes }: Analysis): Iterable<Finding> {
  if (lateSites.length === 0) return;
  const handed = placesHandedBy(solves);
  const written = new Map(writes.map((write) => [keyOf(write.site.at), write]));
  for (const { site, solve } of lateSites) {
    const write = written.get(keyOf(site.at));
    if (!write || !site.name || handed.has(keyOf(site.at))) continue;
    const { name, values } = write;
    const given = solve.stack.agreed(name, solve.handed.get(name)?.current.candidates ?? [])?.original?.shown;
    // To set it once more to what the solve got does no harm.
    if (given !== undefined && values.size === 1 && values.has(given)) continue;
    const outcome = given === undefined ? 'never gets this value' : `is handed ${excerpt(String(given))} instead`;
    yield {
      at: site.name,
      message: `${excerpt(textAt(site.name))} is set after ${solve.name} on ${describePlace(solve.at, site.at.source)} has taken the options, so Ipopt ${outcome}. Set it before.`,
      faded: true,
      related: [{ at: solve.at, message: 'The options are taken here' }],
    };
  }
}

export const lateOption: Rule = {
  code: 'late-option',
  severity: 'warning',
  explanation: 'A solve takes a copy of the options, so one that is set after the last solve changes nothing.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT');\nrunopf('case9', mpopt);\nmpopt.ipopt.opts.max_iter = 1000;\n",
  },
  also: {
    python: "solver = SolverFactory('ipopt')\nsolver.solve(model)\nsolver.options['max_iter'] = 1000",
  },
  checkScript,
};
