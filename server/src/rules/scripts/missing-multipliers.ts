import { placesThatSet, severityFor } from '../../model/solve';
import type { Rule } from '../rule';

export const missingMultipliers: Rule = {
  code: 'missing-multipliers',
  severity: 'error',
  explanation:
    'A warm start needs multipliers from the calling program. MATPOWER passes none, in any release, so Ipopt stops before its first step.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT', 'ipopt.opts.warm_start_init_point', 'yes');\nrunopf('case9', mpopt);\n",
  },
  *checkScript({ solves }) {
    for (const solve of solves) {
      const { host, kind, lacksMultipliers } = solve;
      if (kind !== 'call' || solve.reach === 'never' || !(host.passesNoMultipliers ?? lacksMultipliers)) continue;
      const lack = lacksMultipliers ? 'the options lack zl, zu or lambda' : `${host.title} passes none`;
      for (const { at, reach } of placesThatSet(solve, 'warm_start_init_point', 'yes')) {
        const which = reach === 'surely' ? 'the solve' : 'any solve that gets it';
        const message = `warm_start_init_point yes needs multipliers, and ${lack}, so ${which} fails before its first step. Remove it.`;
        yield { at, severity: severityFor(reach), message };
      }
    }
  },
};
