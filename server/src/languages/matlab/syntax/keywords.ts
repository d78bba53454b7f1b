import { matchAt } from '../../../text/match';
import type { Cursor } from './cursor';

const words = (text: string): Set<string> => new Set(text.split(' '));

/** Never a variable's name, in either dialect. */
export const RESERVED = words(
  'break case catch classdef continue else elseif end for function global if otherwise parfor persistent return spmd switch try while',
);

// Ordinary names in MATLAB, so they count only where they cannot be a variable.
const OCTAVE_ONLY = words('do until unwind_protect unwind_protect_cleanup');
const OCTAVE_ENDS = words(
  'endif endfor endparfor endwhile endswitch endfunction end_try_catch end_unwind_protect endclassdef endmethods endproperties endevents endenumeration endarguments endspmd',
);

/** The keyword at the cursor, with all of Octave's block ends given as "end". */
export function keywordAt({ token, text }: Cursor): string | undefined {
  if (token.type !== 'name') return undefined;
  if (RESERVED.has(token.text)) return token.text;
  if (!OCTAVE_ONLY.has(token.text) && !OCTAVE_ENDS.has(token.text)) return undefined;
  if (matchAt(token.text === 'until' ? /[ \t]*=[^=]/y : /[ \t]*=[^=]|[.({]/y, text, token.end)) return undefined;
  return OCTAVE_ENDS.has(token.text) ? 'end' : token.text;
}

export function acceptKeyword(cursor: Cursor, keyword: string): boolean {
  if (keywordAt(cursor) !== keyword) return false;
  cursor.skipKeyword();
  return true;
}
