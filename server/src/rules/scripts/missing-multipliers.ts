import { reachOf } from '../../matpower/reach';
import { asciiLower } from '../../text/wording';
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
  *checkScript(analysis) {
    const name = 'warm_start_init_point';
    for (const solve of analysis.solves) {
      const reach = reachOf(analysis, solve);
      const candidates =
        solve.kind === 'solver' && reach !== 'never' ? solve.stack.slots.get(name)?.current.candidates : [];
      const asking = (candidates ?? []).filter(
        (one) => one.kind === 'value' && asciiLower(String(one.stored)) === 'yes',
      );
      const isSure = reach === 'surely' && asking.length === candidates?.length;
      for (const { at } of asking.flatMap(({ sites }) => sites)) {
        yield {
          at,
          severity: isSure ? 'error' : 'warning',
          message: `${name} yes needs multipliers, and MATPOWER passes none, so ${isSure ? 'the solve' : 'any solve that gets it'} fails before its first step. Remove it.`,
        };
      }
    }
  },
};
