/** Cheap enough for the client, which must not start the server for an unrelated file. */
const IPOPT_OUTPUT =
  /This is Ipopt version|This program contains Ipopt|List of user-set options:|Total number of variables\.{4}|Number of Iterations\.{4}|objective\s+inf_pr\s+inf_du/;

export function looksLikeLog(text: string): boolean {
  return IPOPT_OUTPUT.test(text);
}

/** Names under which a program's output is kept: run.log.1, job.o4711, or none at all, as MATLAB's `diary` has. */
export function mayHoldOutput(fileName: string): boolean {
  return /\.(?:out|output|stdout|log|txt|diary|o?\d+)$|^[^.]*$/i.test(fileName);
}
