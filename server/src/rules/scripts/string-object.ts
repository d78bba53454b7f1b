import { replace } from '../../text/edits';
import { textAt } from '../../text/source';
import { literalFor } from '../checking/script-subjects';
import type { Rule } from '../rule';

export const stringObject: Rule = {
  code: 'string-object',
  severity: 'information',
  explanation:
    "In MATLAB, double quotes make a string object, and Ipopt's interface takes only char arrays. In Octave they make a char array, which is fine.",
  example: {
    language: 'matlab',
    text: 'mpopt.ipopt.opts.mu_strategy = "monotone";\n',
    fixed: "mpopt.ipopt.opts.mu_strategy = 'monotone';\n",
  },
  *checkScript({ writes, programs, catalog }) {
    for (const { name, site, values } of writes.filter(({ isGuess }) => !isGuess)) {
      const option = catalog.get(name);
      const value = values.find((candidate) => candidate.kind === 'text' && candidate.doubleQuoted);
      const at = site.value ?? site.at;
      if (
        option?.type !== 'string' ||
        value?.kind !== 'text' ||
        programs.some(({ source, isOctave }) => isOctave && source === at.source)
      )
        continue;
      const fixes = /^"[^"]*"$/.test(textAt(at))
        ? [{ title: 'Use single quotes', edits: [replace(at, literalFor(option, value.text))], sure: true }]
        : [];
      yield {
        at,
        message:
          'In MATLAB this is a string object, and the solve stops with an error. Octave accepts it. Single quotes work in both.',
        fixes,
      };
    }
  },
};
