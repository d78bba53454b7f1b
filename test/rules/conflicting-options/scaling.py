# --- Pyomo and cyipopt can supply scaling factors
import cyipopt, pyomo.environ as pyo
pyo.SolverFactory('ipopt').solve(model, options={'nlp_scaling_method': 'user-scaling'})
cyipopt.minimize_ipopt(cost, x0, options={'nlp_scaling_method': 'user-scaling'})
# --- CasADi cannot
import casadi
casadi.nlpsol('s', 'ipopt', nlp, {'ipopt.nlp_scaling_method': 'user-scaling'})
# ^ error conflicting-options
# --- no host supplies a linear solver
import pyomo.environ as pyo
pyo.SolverFactory('ipopt').solve(model, options={'linear_solver': 'custom'})
# ^ error conflicting-options
