/** Puts into words where a limit kept the evaluator from following the program. */
import type { Finding } from '../../model/finding';
import { LIMITS } from '../../text/limits';
import type { LimitHit } from './evaluation/run';

const STOPPED = 'so nothing from here on is resolved';

const MESSAGES: Readonly<Record<LimitHit['limit'], string>> = {
  nesting: `Brackets or blocks nest more than ${LIMITS.nesting} deep, so what this statement does is unknown.`,
  syntaxNodes: `The file has more than ${LIMITS.syntaxNodes} tokens of code, ${STOPPED}.`,
  evaluationSteps: `Following the program takes more than ${LIMITS.evaluationSteps} steps, ${STOPPED}.`,
  callDepth: `Calls nest more than ${LIMITS.callDepth} deep here, so what this one does is unknown.`,
  pathFolders: `Only the first ${LIMITS.pathFolders} folders are searched, so a function in the others is not found.`,
  'endless-loop': 'This loop ends only by an error, if at all, so nothing after it is resolved.',
};

export function describeLimit({ at, limit }: LimitHit): Finding {
  return { at, message: MESSAGES[limit] };
}
