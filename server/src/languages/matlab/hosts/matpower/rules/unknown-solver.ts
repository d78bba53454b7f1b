import { severityFor } from '../../../../../model/solve';
import { replace } from '../../../../../text/edits';
import { textAt } from '../../../../../text/source';
import { suggest } from '../../../../../text/suggest';
import { didYouMean, listed, quoted } from '../../../../../text/wording';
import { SOLVER_PATHS } from '../mpopt';
import { solverNames } from '../solver-names';
import type { MatpowerRule } from './rule';

export const unknownSolver: MatpowerRule = {
  code: 'unknown-solver',
  severity: 'error',
  explanation: '`mpoption` takes any text for a solver. The solve then stops on one that MATPOWER does not have.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOTP');\nrunopf('case9', mpopt);\n",
    fixed: "mpopt = mpoption('opf.ac.solver', 'IPOPT');\nrunopf('case9', mpopt);\n",
  },
  *checkMatpower({ events, version }) {
    for (const event of events) {
      if (event.kind !== 'refused-solver') continue;
      const { name, at, problem, reach } = event;
      const names = solverNames(version, problem);
      const close = suggest(name, names);
      const outcome =
        reach === 'surely' ? 'The solve stops with an error.' : 'A solve that gets it stops with an error.';
      yield {
        at,
        severity: severityFor(reach),
        message: `In MATPOWER ${version}, ${SOLVER_PATHS[problem]} cannot be ${quoted(name)}. ${outcome}${didYouMean(close) || ` Use ${listed(names, 'or')}.`}`,
        fixes: (textAt(at) === `'${name}'` ? close : []).map((meant) => ({
          title: `Change to ${meant}`,
          edits: [replace(at, `'${meant}'`)],
        })),
      };
    }
  },
};
