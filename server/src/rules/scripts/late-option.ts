import { describePlace, textAt } from '../../text/source';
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
  *checkScript({ events }) {
    for (const event of events) {
      if (event.kind !== 'late') continue;
      const { at, solve } = event;
      yield {
        at,
        message: `${excerpt(textAt(at))} is set after the last solve, on ${describePlace(solve.at, at.source)}, so Ipopt never gets it. Set it before.`,
        faded: true,
        related: [{ at: solve.at, message: 'The last solve' }],
      };
    }
  },
};
