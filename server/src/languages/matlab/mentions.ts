/** A cheap test that keeps unrelated `.m` files from being parsed, or from starting the server. The client uses it too. */

// Case files have an "OPF Data" heading, so a solver's name counts only where it is called.
const MENTION = /ipopt|Ipopt|IPOPT|mpopt|(?:\b(?:run_?)?(?:d?u|dc)?opf(?:_w_res)?|\bmost)\s*\(/;

export function mentionsOptions(text: string): boolean {
  return MENTION.test(text);
}

export function isNumberedUserFunction(path: string): boolean {
  return /ipopt_user_options_\d+\.m$/.test(path);
}
