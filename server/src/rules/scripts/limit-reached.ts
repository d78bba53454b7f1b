import { LIMITS } from '../../text/limits';
import { fileNameOf, lineAround, locate } from '../../text/source';
import { excerpt } from '../../text/wording';
import type { Rule } from '../rule';

export const limitReached: Rule = {
  code: 'limit-reached',
  severity: 'information',
  explanation: 'The input is past one of the [limits](limits.md), so part of it is not checked or not resolved.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT');\nwhile 1\nend\nrunopf('case9', mpopt);\n",
  },
  *checkFile({ source, stoppedAt }) {
    if (stoppedAt === undefined) return;
    const message = `The file has more than ${LIMITS.optionFileItems} settings and comments, so from here on only whether it loads is checked.`;
    yield { at: locate(source, lineAround(source, stoppedAt)), message };
  },
  *checkScript({ limits, solves }) {
    yield* limits;
    for (const { at, optionFiles, usesIpopt } of solves) {
      if (usesIpopt === false) continue;
      for (const { path, problem } of optionFiles) {
        if (problem) yield { at, message: `${excerpt(fileNameOf(path))} ${problem}, so what it sets is unknown.` };
      }
    }
  },
};
