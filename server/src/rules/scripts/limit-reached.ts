import type { Shortfall } from '../../matlab/evaluation/run';
import { LIMITS } from '../../text/limits';
import { fileNameOf, lineAround, locate } from '../../text/source';
import { excerpt } from '../../text/wording';
import type { Rule } from '../rule';

const STOPPED = 'so nothing from here on is resolved';

const MESSAGES: Readonly<Record<Shortfall['limit'], string>> = {
  nesting: `Brackets or blocks nest more than ${LIMITS.nesting} deep, so what this statement does is unknown.`,
  syntaxNodes: `The file has more than ${LIMITS.syntaxNodes} tokens of code, ${STOPPED}.`,
  evaluationSteps: `Following the program takes more than ${LIMITS.evaluationSteps} steps, ${STOPPED}.`,
  callDepth: `Calls nest more than ${LIMITS.callDepth} deep here, so what this one does is unknown.`,
  pathFolders: `Only the first ${LIMITS.pathFolders} folders are searched, so a function in the others is not found.`,
  'endless-loop': 'This loop ends only by an error, if at all, so nothing after it is resolved.',
};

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
  *checkScript({ shortfalls, solves }) {
    for (const { at, limit } of shortfalls) yield { at, message: MESSAGES[limit] };
    for (const { at, optionFiles, usesIpopt } of solves) {
      for (const { path, problem } of usesIpopt === false ? [] : optionFiles) {
        if (problem) yield { at, message: `${excerpt(fileNameOf(path))} ${problem}, so what it sets is unknown.` };
      }
    }
  },
};
