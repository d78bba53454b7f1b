/** The lines that give a run its shape. None is in every log, and a logger's prefix may precede any. */
import { REFUSED_OPTION, EXIT_LINE, exitBeginning, MODEL_THREW } from './exits';
import { NUMBER, parseNumber } from './numbers';
import type { FigureName, Run } from './run';

/** In the order of printing. A line of a stage that the run has reached already starts the next run. */
export const STAGES = [
  'request',
  'bad-file',
  'user-options',
  'all-options',
  'banner',
  'version',
  'nonzeros',
  'variables',
  'table',
  'count',
  'throw',
  'exit',
] as const;

export type Stage = (typeof STAGES)[number];

export interface Landmark {
  readonly pattern: RegExp;
  /** Without one, the line only adds to a run that is under way. */
  readonly stage?: Stage;
  readonly read?: (run: Run, ...parts: string[]) => unknown;
}

export const HEADER = /iter\s+objective\s+inf_pr\s+inf_du/;

export const FINAL_FIGURE = new RegExp(
  '(Objective|Dual infeasibility|Constraint violation|Variable bound violation|Complementarity|Overall NLP error)' +
    String.raw`\.*:\s*(${NUMBER})\s+(${NUMBER})`,
);

function readFigure(run: Run, name: string, scaled: string, unscaled: string): void {
  // Level 6 prints the same table at every iteration.
  if (run.iterations === undefined) return;
  run.final[name as FigureName] ??= { scaled: parseNumber(scaled), unscaled: parseNumber(unscaled) };
}

function readTolerance({ tolerances }: Run, printedName: string, value: string): void {
  const name = printedName.startsWith('IpData') ? 'tol' : printedName.slice(0, -1);
  // Later ones may be restoration's.
  if (!tolerances.has(name)) tolerances.set(name, parseNumber(value));
}

type Count =
  'variables' | 'bounded' | 'equalities' | 'inequalities' | 'iterations' | `hessian${'Entries' | 'Evaluations'}`;

/** Bounded variables are counted on three lines. */
function countOf(field: Count): Landmark['read'] {
  return (run, count) => (run[field] = Number(count) + (field === 'bounded' ? (run.bounded ?? 0) : 0));
}

function refuseOption(run: Run): void {
  run.exit = REFUSED_OPTION;
}

export const LANDMARKS: readonly Landmark[] = [
  { stage: 'request', pattern: /Ipopt \d[\d.]+: (?=[\w.]+=)/, read: (run) => (run.requested = []) },
  { stage: 'user-options', pattern: /List of user-set options:/, read: (run) => (run.userOptions = []) },
  { stage: 'all-options', pattern: /List of options:/, read: (run) => (run.allOptions = []) },
  { stage: 'banner', pattern: /This program contains Ipopt/ },
  {
    stage: 'version',
    pattern: /This is Ipopt version ([\w.-]+), running with linear solver ([\w-]+)/,
    read: (run, version, solver) => Object.assign(run, { version, linearSolver: solver.toLowerCase() }),
  },
  { stage: 'nonzeros', pattern: /Number of nonzeros in equality constraint Jacobian\./ },
  { pattern: /Number of nonzeros in Lagrangian Hessian\.+:\s*(\d+)/, read: countOf('hessianEntries') },
  { stage: 'variables', pattern: /Total number of variables\.{4,}:\s*(\d+)/, read: countOf('variables') },
  { pattern: /variables with [a-z ]{10,15} bounds:\s*(\d+)/, read: countOf('bounded') },
  { pattern: /Total number of equality constraints\.+:\s*(\d+)/, read: countOf('equalities') },
  { pattern: /Total number of inequality constraints\.+:\s*(\d+)/, read: countOf('inequalities') },
  { stage: 'table', pattern: HEADER, read: (run) => (run.hasTable = true) },
  { pattern: new RegExp(String.raw`  (IpData\(\)\.tol\(\)|[a-z_]{1,30}_tol_) +=\s+(${NUMBER})`), read: readTolerance },
  { stage: 'count', pattern: /Number of Iterations\.{4}:\s*(\d+)/, read: countOf('iterations') },
  { pattern: /Number of Lagrangian Hessian evaluations += *(\d+)/, read: countOf('hessianEvaluations') },
  { pattern: FINAL_FIGURE, read: readFigure },
  { stage: 'bad-file', pattern: /Exception of type: OPTION_INVALID in file "[^"]*IpOptionsList/, read: refuseOption },
  // Restoration reads its options when it begins, so these can come after rows.
  { stage: 'throw', pattern: /Exception of type: OPTION_INVALID/, read: refuseOption },
  { stage: 'throw', pattern: /Exception of type: (?:DYNAMIC_LIBRARY_FAILURE|INVALID_TNLP|INCONSISTENT_BOUNDS)/ },
  { stage: 'throw', pattern: /Unknown Exception caught in [iI]popt/, read: (run) => (run.exit = MODEL_THREW) },
  {
    // "Exception message: status != X evaluated false: Too few degrees of freedom"
    pattern: /Exception message: (?!Unknown Exception caught)(?:.* evaluated false: )?(.*)/,
    read: (run, message) => (run.exception = message.trim()),
  },
  { stage: 'exit', pattern: EXIT_LINE, read: (run, begins) => (run.exit = exitBeginning(begins)) },
];
