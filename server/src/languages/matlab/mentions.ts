/** A cheap test that keeps unrelated `.m` files from being parsed, or from starting the server. The client uses it too. */
import { LIMITS } from '../../text/limits';
import type { Source } from '../../text/source';

// Case files have an "OPF Data" heading, so a solver's name counts only where it is called.
const MENTION = /ipopt|Ipopt|IPOPT|mpopt|(?:\b(?:run_?)?(?:d?u|dc)?opf(?:_w_res)?|\bmost)\s*\(/;

export function mentionsOptions(text: string): boolean {
  return MENTION.test(text);
}

export function isNumberedUserFunction(path: string): boolean {
  return /ipopt_user_options_\d+\.m$/.test(path);
}

const SIGNATURE =
  /^[ \t]*function[ \t]+\[?[ \t]*\w+[ \t]*\]?[ \t]*=[ \t]*\w+[ \t]*\([ \t]*\w+[ \t]*(?:,[ \t]*[\w~]+[ \t]*)?\)/m;

function mayBeUserFunction(text: string): boolean {
  return SIGNATURE.test(text);
}

/** Whether a `.m` file deserves a look that nobody asked for. */
export function mayConcernIpopt({ path: file, text }: Source): boolean {
  return (
    mentionsOptions(text) ||
    isNumberedUserFunction(file) ||
    (text.length <= LIMITS.unrelatedFileChars && mayBeUserFunction(text))
  );
}
