import type { Finding } from '../../model/finding';
import type { Solve } from '../../model/solve';
import { describePlace, textAt, type Location } from '../../text/source';
import { excerpt } from '../../text/wording';
import type { Rule } from '../rule';

export const lateOption: Rule = {
  code: 'late-option',
  severity: 'warning',
  explanation: 'A solve takes a copy of the options, so one that is set after the last solve changes nothing.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT');\nrunopf('case9', mpopt);\nmpopt.ipopt.opts.max_iter = 1000;\n",
  },
};

export function setTooLate(name: Location, solve: Solve): Finding {
  return {
    at: name,
    message: `${excerpt(textAt(name))} is set after ${solve.name} on ${describePlace(solve.at, name.source)} has taken the options, so Ipopt never gets it. Set it before.`,
    faded: true,
    related: [{ at: solve.at, message: 'The options are taken here' }],
  };
}
