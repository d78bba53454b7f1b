import type { HostRule } from '../rule';

export interface Refusal {
  /** What is so of the host: "CasADi has no option x". */
  readonly cause: string;
  /** A whole sentence. */
  readonly advice?: string;
}

export const refusedCall: HostRule<Refusal> = {
  code: 'refused-call',
  severity: 'error',
  explanation:
    "The calling program refuses a name, a value or an argument before Ipopt sees it. It is a warning where that depends on the program's release, or on what else is installed.",
  example: {
    language: 'matlab',
    text: "opts.max_iter = 100;\nsolver = casadi.nlpsol('solver', 'ipopt', nlp, opts);\n",
    fixed: "opts.ipopt.max_iter = 100;\nsolver = casadi.nlpsol('solver', 'ipopt', nlp, opts);\n",
  },
  also: { python: "solver = nlpsol('solver', 'ipopt', nlp, {'max_iter': 100})" },
  describe: ({ at, cause, advice = '', fixes, isDoubtful }) => ({
    at,
    message: `${cause}, so the run ${isDoubtful ? 'may stop' : 'stops'} with an error. ${advice}`.trim(),
    fixes,
  }),
};
