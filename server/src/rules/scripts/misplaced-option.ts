import { didYouMean, excerpt } from '../../text/wording';
import type { HostRule } from '../rule';

interface Misplacement {
  readonly reader: string;
  readonly name: string;
  /** Where Ipopt's options go, or else the places that may be meant. */
  readonly home: string | readonly string[];
}

export const misplacedOption: HostRule<Misplacement> = {
  code: 'misplaced-option',
  severity: 'warning',
  explanation: 'An option stands in a field, an attribute or a keyword that the calling program takes and never reads.',
  example: {
    language: 'matlab',
    text: 'mpopt = mpoption;\nmpopt.ipopt.max_iter = 300;\n',
    fixed: 'mpopt = mpoption;\nmpopt.ipopt.opts.max_iter = 300;\n',
  },
  also: { python: "SolverFactory('ipopt', max_iter=300).solve(model)" },
  describe({ at, reader, name, home, fixes }) {
    const advice = typeof home === 'string' ? ` Ipopt's options go in ${home}.` : didYouMean(home);
    return { at, message: `${reader} never reads ${excerpt(name)}, so Ipopt does not get it.${advice}`, fixes };
  },
};
