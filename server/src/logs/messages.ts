/** The warnings that bear on an explanation. A pattern's groups are what differs from one to the next. */

/** Printed before a run's first certain line, so they belong to the run that follows. */
export const EARLY_MESSAGES = {
  gams: /GAMS (?:Rev )?\d|COIN-OR (?:Interior Point Optimizer|Ipopt)/,
  'option-file': /Using option file "([^"]*)"/,
  'refused-name': /Tried to set Option: (\S+)\. It is not a valid/,
  'refused-type': /Tried to set Option: (\S+)\. It is a valid option, but/,
  'refused-value': /Setting: "([^"]*)" is not a valid setting for Option: (\S+)\. /,
  'missing-value': /Error reading value for tag (\S+) from file/,
  clobber: /The setting will remain as: "([^\s"]+) ([^"]*)"/,
  'wrong-first-derivative': /\* (?:grad_f|jac_g ?)\[/,
  'wrong-second-derivative': /\* +(?:obj|\d+-th constr)_hess\[/,
  'derivatives-checked': /Starting derivative checker/,
};

export const RUN_MESSAGES = {
  'evaluation-error': /Cutting back alpha due to evaluation error/,
  // The AMPL library, as in "Error evaluating constraint 1: can't evaluate pow'(0,0.5)."
  'model-fault': /(Error evaluating [^:]{1,200}: can't .*)/,
  'invalid-hessian': /The Lagrangian Hessian contains an invalid number/,
  'invalid-constraints': /The (Jacobian for the \w+ constraints|\w+ constraints) contains? an invalid number/,
  emergency: /Problem in step computation/,
  'almost-feasible':
    /(?:Cannot call restoration phase|Restoration phase is called) at point that is almost feasible(?! for the restoration)/,
  'restored-feasible': /Restoration phase converged to a (?:feasible point|point with small primal)/,
  'restoration-limit': /More than (\d+) successive iterations taken in restoration/,
  'mumps-allocation': /out of memory when trying to allocate/,
  'mumps-workspace': /MUMPS was not able to obtain enough memory/,
};

export type MessageKind = keyof typeof EARLY_MESSAGES | keyof typeof RUN_MESSAGES;
