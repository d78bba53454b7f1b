import { describePlace, keyOf, textAt } from '../../text/source';
import { excerpt } from '../../text/wording';
import type { Rule } from '../rule';
import { placesUsedBy } from '../../matpower/solve';

export const lostOption: Rule = {
  code: 'lost-option',
  severity: 'warning',
  explanation:
    'A later assignment replaces the options before anything has used them. `mpoption` without a base starts afresh, and `mpopt.ipopt.opts = s` replaces where `mpoption` would merge.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('ipopt.opts.tol', 1e-6);\nmpopt = mpoption('opf.ac.solver', 'IPOPT');\nrunopf('case9', mpopt);\n",
  },
  *checkScript({ events, solves }) {
    const losses = events.filter((event) => event.kind === 'replaced');
    if (losses.length === 0) return;
    const used = placesUsedBy(solves);
    for (const { lost, at: replacedAt } of losses) {
      for (const { at, name } of lost) {
        // What a helper in another file sets is that file's business.
        if (!name || at.source !== replacedAt.source || used.has(keyOf(at))) continue;
        const message = `${excerpt(textAt(name))} never reaches Ipopt: the assignment on ${describePlace(replacedAt, at.source)} replaces the options that hold it.`;
        yield { at, message, faded: true, related: [{ at: replacedAt, message: 'Replaced here' }] };
      }
    }
  },
};
