import { filesInUse } from '../../model/analysis';
import type { Finding } from '../../model/finding';
import { severityFor } from '../../model/solve';
import { authoredAt, describePlace, fileNameOf, lineOf, locate } from '../../text/source';
import { excerpt } from '../../text/wording';
import type { Rule } from '../rule';

export const optionFileRefused: Rule = {
  code: 'option-file-refused',
  severity: 'error',
  explanation:
    'The option file that this solve reads does not load. From 7.0, MATPOWER then acts as if Ipopt were not installed, which sends people looking in the wrong place.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT');\nrunopf('case9', mpopt);\n",
    files: { 'ipopt.opt': 'max_iter 1e3\n' },
  },
  also: { python: "nlpsol('solver', 'ipopt', nlp, {})" },
  *checkScript(analysis): Iterable<Finding> {
    for (const { file, at, reach, outcome } of filesInUse(analysis)) {
      const { source, reading, storageFault } = file;
      if (!reading.refused) continue;
      const stop = locate(source, storageFault ? { start: 0, end: 0 } : reading.refused);
      const where = source.writtenBy
        ? `written on ${describePlace(authoredAt(stop), at.source)}`
        : `line ${lineOf(stop)}`;
      const message = `${excerpt(fileNameOf(source.path))} does not load (${where}), so ${outcome}.`;
      yield {
        at,
        severity: severityFor(reach),
        message,
        related: [{ at: stop, message: 'Ipopt stops reading here' }],
      };
    }
  },
};
