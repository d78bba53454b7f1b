import { replace } from '../../text/edits';
import { textAt } from '../../text/source';
import type { HostRule } from '../rule';

export const stringObject: HostRule<{ readonly asCharArray: string }> = {
  code: 'string-object',
  severity: 'information',
  explanation:
    "In MATLAB, double quotes make a string object, and Ipopt's interface takes only char arrays. In Octave they make a char array, which is fine.",
  example: {
    language: 'matlab',
    text: 'mpopt.ipopt.opts.mu_strategy = "monotone";\n',
    fixed: "mpopt.ipopt.opts.mu_strategy = 'monotone';\n",
  },
  describe: ({ at, asCharArray }) => ({
    at,
    message:
      'In MATLAB this is a string object, and the solve stops with an error. Octave accepts it. Single quotes work in both.',
    fixes: /^"[^"]*"$/.test(textAt(at))
      ? [{ title: 'Use single quotes', edits: [replace(at, asCharArray)], safe: true }]
      : [],
  }),
};
