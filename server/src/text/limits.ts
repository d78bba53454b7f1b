/** Every bound on input and work. docs/limits.md states them for users. */
export const LIMITS = {
  optionFileBytes: 2 * 2 ** 20,
  scriptBytes: 64 * 2 ** 20,
  /** A followed file above this size is data, not set-up code, unless it mentions options. */
  unrelatedFileChars: 256 * 2 ** 10,
  syntaxNodes: 1_000_000,
  nesting: 100,
  callDepth: 20,
  evaluationSteps: 1_000_000,
  loopIterations: 1000,
  stepsPerUnrolledLoop: 30_000,
  valueElements: 10_000,
  candidates: 12,
  diagnosticsPerFile: 500,
} as const;
