/** Every bound on input and work. docs/limits.md states them for users. */
export const LIMITS = {
  optionFileBytes: 2 * 2 ** 20,
  scriptBytes: 64 * 2 ** 20,
  lines: 4_000_000,
  /** Settings, slips and comments. Ipopt's own reading goes on to the end of the file. */
  optionFileItems: 20_000,
  /** A longer function that only stores literals is not parsed. */
  dataFileChars: 256 * 2 ** 10,
  syntaxNodes: 1_000_000,
  /** Of a Python script, or of the code in a notebook. */
  pythonChars: 500_000,
  /** Of code that is searched for mentions. */
  scannedBytes: 2 * 2 ** 20,
  /** Of such code: all its keys, and the calls and dicts that may hold options. */
  keys: 100_000,
  optionGroups: 1000,
  /** Of the processor's time. */
  parseMs: 1200,
  nesting: 100,
  callDepth: 20,
  evaluationSteps: 600_000,
  loopIterations: 1000,
  stepsPerUnrolledLoop: 30_000,
  valueElements: 10_000,
  candidates: 12,
  /** Listed by `genpath`, in all. */
  pathFolders: 2000,
  /** Files whose changes are followed one by one. */
  changedFiles: 100,
  diagnosticsPerFile: 500,
  /** Counted by their commas and brackets. */
  notebookValues: 2_000_000,
  notebookCells: 10_000,
  notebookCodeChars: 4_000_000,
  /** For the code of a larger one, its outputs are skipped, and so are not checked for being valid JSON. */
  wholeNotebookChars: 2 ** 20,
  logBytes: 64 * 2 ** 20,
  logRows: 400_000,
  logRuns: 10_000,
  /** Of a longer line, only the end is read. */
  logLineChars: 1000,
  /** For each run: listed options, and different warnings. */
  logOptions: 1000,
  logMessages: 50,
  optionFilesBesideLog: 30,
  /** In an option file's folder, in the search for its readers: scripts that are read, and those of them that are analysed. */
  scriptsSearched: 300,
  scriptsFollowed: 30,
  searchedScriptBytes: 4 * 2 ** 20,
  searchedChars: 32 * 2 ** 20,
} as const;

export function describeTooLarge(maxBytes: number): string {
  return `is larger than the limit of ${maxBytes / 2 ** 20} MB`;
}

/** Completes "The file ...", when it is too large to work on. */
export function sizeProblem(text: string, maxBytes: number): string | undefined {
  if (text.length > maxBytes) return describeTooLarge(maxBytes);
  if (text.length <= LIMITS.lines) return undefined;
  let lines = 0;
  for (const lineEnd = /\r\n?|\n/g; lines <= LIMITS.lines && lineEnd.test(text);) lines++;
  return lines > LIMITS.lines ? `has more lines than the limit of ${LIMITS.lines}` : undefined;
}
