import type { Analysis } from '../../matpower/analysis';
import { contains, locate, type Location } from '../../text/source';
import { wordAround } from '../completions';

/** From `ipopt.opt`, `ipopt.opt_fname` or their value, to the user function. */
export function userFunctionAt({ script, solves }: Analysis, offset: number): Location | undefined {
  const { text } = script;
  const word = wordAround(text, offset, /[\w.]/);
  const isOnName = /(?:\bopt(?:_fname)?|IPOPT_OPT)$/.test(text.slice(word.start, word.end));
  const use = solves
    .flatMap(({ userFunctions }) => userFunctions)
    .find(
      ({ at }) =>
        at.source === script &&
        (contains(at, offset) ||
          (isOnName && at.start > word.end && /^['"]?\s*[,=][\s.]*$/.test(text.slice(word.end, at.start)))),
    );
  return use?.found && locate(use.found.program.source, use.found.definition?.name ?? { start: 0, end: 0 });
}
