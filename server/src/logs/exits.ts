/** The ways in which a run ends. */

export interface Exit {
  /** Ipopt's ApplicationReturnStatus. */
  readonly status: Status;
  /** How the text after "EXIT: " begins. */
  readonly begins: string;
  /** The verdict's first words. */
  readonly outcome: string;
  readonly meaning: string;
  /** The options that govern it. */
  readonly options: readonly string[];
  readonly fromRestoration?: 'always' | 'mostly';
}

const TABLE = [
  {
    status: 'Solve_Succeeded',
    begins: 'Optimal Solution Found',
    outcome: 'Solved',
    meaning: 'The point passed the stopping tests. It is a local solution, to those tolerances.',
    options: ['tol', 'dual_inf_tol', 'constr_viol_tol', 'compl_inf_tol'],
  },
  {
    status: 'Solved_To_Acceptable_Level',
    begins: 'Solved To Acceptable Level',
    outcome: 'Solved only to the acceptable level',
    meaning:
      'The point missed a stopping test, but passed the looser ones several times running. It also comes when the line search fails at such a point, even with acceptable_iter 0.',
    options: ['acceptable_tol', 'acceptable_iter'],
  },
  {
    status: 'Maximum_Iterations_Exceeded',
    begins: 'Maximum Number of Iterations',
    outcome: 'Stopped at an iteration limit',
    meaning: 'An iteration limit came before the stopping tests were passed. Restoration has limits of its own.',
    options: ['max_iter', 'max_resto_iter'],
  },
  {
    status: 'Maximum_CpuTime_Exceeded',
    begins: 'Maximum CPU time',
    outcome: 'Stopped at max_cpu_time',
    meaning: 'The processor time ran out. It is tested once an iteration.',
    options: ['max_cpu_time'],
  },
  {
    status: 'Maximum_WallTime_Exceeded',
    begins: 'Maximum wallclock time',
    outcome: 'Stopped at max_wall_time',
    meaning: 'The time on the clock ran out. It is tested once an iteration.',
    options: ['max_wall_time'],
  },
  {
    status: 'Infeasible_Problem_Detected',
    begins: 'Converged to a point of local infeasibility',
    outcome: 'Ended as locally infeasible',
    meaning:
      'Restoration found no nearby point that violates the constraints less. A feasible problem can end so too, from a poor start or with a wrong Jacobian.',
    options: [],
    fromRestoration: 'always',
  },
  {
    status: 'Infeasible_Problem_Detected',
    begins: 'Problem has only fixed variables',
    outcome: 'Every variable is fixed, at values that violate the constraints',
    meaning: 'The bounds leave one point, and it is infeasible.',
    options: ['fixed_variable_treatment'],
  },
  {
    status: 'Restoration_Failed',
    begins: 'Restoration Failed',
    outcome: 'Restoration failed',
    meaning:
      'The line search found no step, and the search for a less infeasible point gave none either. The lines above the summary say why.',
    options: ['resto_failure_feasibility_threshold'],
    fromRestoration: 'mostly',
  },
  {
    status: 'Error_In_Step_Computation',
    begins: 'Error in step computation',
    outcome: 'No step could be computed',
    meaning:
      'The linear system gave no usable direction. From 3.14 it also means that the line search failed at an almost feasible point.',
    options: ['max_hessian_perturbation'],
  },
  {
    status: 'Search_Direction_Becomes_Too_Small',
    begins: 'Search Direction is becoming Too Small',
    outcome: 'The steps became too small to change the point',
    meaning: 'The steps fell to the size of rounding errors, often because a tolerance is beyond reach.',
    options: ['tiny_step_tol', 'tol'],
  },
  {
    status: 'Diverging_Iterates',
    // Up to 3.10.2 the word is "divering".
    begins: 'Iterates diver',
    outcome: 'A variable grew past diverging_iterates_tol',
    meaning: 'The largest variable, which no column shows, passed the threshold. The problem may be unbounded.',
    options: ['diverging_iterates_tol'],
  },
  {
    status: 'Feasible_Point_Found',
    begins: 'Feasible point for square problem',
    outcome: 'Found a feasible point of a square problem',
    meaning: 'There are as many equalities as variables, and restoration met them to constr_viol_tol.',
    options: ['constr_viol_tol'],
    fromRestoration: 'always',
  },
  {
    status: 'User_Requested_Stop',
    begins: 'Stopping optimization at current point',
    outcome: 'Stopped by the calling program',
    meaning: "The program's callback asked Ipopt to stop.",
    options: [],
  },
  {
    status: 'Invalid_Number_Detected',
    begins: 'Invalid number in NLP function',
    outcome: 'The model returned NaN or an infinity',
    meaning: 'A function or derivative could not be evaluated where Ipopt cannot step back.',
    options: ['check_derivatives_for_naninf'],
  },
  {
    status: 'Not_Enough_Degrees_Of_Freedom',
    begins: 'Problem has too few degrees',
    outcome: 'Nothing was solved: there are more equality constraints than free variables',
    meaning: 'There are more equality constraints than variables that are not fixed.',
    options: ['dependency_detector', 'fixed_variable_treatment'],
  },
  {
    status: 'Invalid_Problem_Definition',
    begins: 'Problem has inconsistent variable bounds',
    outcome: 'Nothing was solved: a lower bound lies above its upper bound',
    meaning: 'A variable or constraint has its lower bound above its upper one.',
    options: [],
  },
  {
    status: 'Unrecoverable_Exception',
    begins: 'Some uncaught Ipopt exception',
    outcome: 'Ipopt stopped on an exception',
    meaning: 'The exception above says what happened. Older releases end so on crossed bounds.',
    options: [],
  },
  {
    status: 'Invalid_Option',
    begins: 'Invalid option encountered',
    outcome: 'Ipopt refused its options',
    meaning: 'Two options conflict, or one asks for a component that this build lacks.',
    options: [],
  },
  {
    status: 'Invalid_Option',
    begins: 'Library loading failure',
    outcome: 'A library could not be loaded',
    meaning: 'An option asks for HSL or Pardiso, and the library was not found.',
    options: ['linear_solver', 'hsllib', 'nlp_scaling_method'],
  },
  {
    status: 'Insufficient_Memory',
    begins: 'Not enough memory',
    outcome: 'Ran out of memory',
    meaning: 'An allocation failed.',
    options: [],
  },
  {
    status: 'Insufficient_Memory',
    begins: 'Integer type too small',
    outcome: "The problem is too large for this build's integers",
    meaning: 'A work array needs more entries than the integer type of this build can count.',
    options: [],
  },
  {
    status: 'Internal_Error',
    begins: 'INTERNAL ERROR',
    outcome: 'Ipopt reported an internal error',
    meaning: 'The algorithm ended in a way that Ipopt itself did not expect.',
    options: [],
  },
] as const;

export type Status = (typeof TABLE)[number]['status'] | 'NonIpopt_Exception_Thrown';

const EXITS: readonly Exit[] = TABLE;

/** These two print an exception, and no EXIT line. */
export const REFUSED_OPTION: Exit = {
  status: 'Invalid_Option',
  begins: '',
  outcome: 'Ipopt refused an option',
  meaning: '',
  options: [],
};
export const MODEL_THREW: Exit = {
  ...REFUSED_OPTION,
  status: 'NonIpopt_Exception_Thrown',
  outcome: 'The model threw an exception',
};

export const EXIT_LINE = new RegExp(`EXIT: (${EXITS.map(({ begins }) => begins).join('|')})`);

export function exitBeginning(begins: string | undefined): Exit | undefined {
  return EXITS.find((exit) => exit.begins === begins);
}
