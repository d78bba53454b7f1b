# --- CasADi copies the dict
import casadi as ca
opts = {'ipopt': {'max_iter': 50}}
solver = ca.nlpsol('solver', 'ipopt', nlp, opts)
opts['ipopt']['max_iter'] = 500
# ^ warning late-option
opts['ipopt.tol'] = 1e-3
# ^ warning late-option
# --- other code may yet solve
import pyomo.environ as pyo
def warmed_up(model):
    solver = pyo.SolverFactory('ipopt')
    solver.solve(model)
    solver.options['tol'] = 1e-9
    return solver
# --- the next pass gets it
import pyomo.environ as pyo
solver = pyo.SolverFactory('ipopt')
while not done():
    solver.solve(model)
    solver.options['tol'] = 1e-9
# --- the solve had that value already
import casadi as ca
opts = {'ipopt.print_level': 0, 'ipopt.max_iter': 5}
solver = ca.nlpsol('solver', 'ipopt', nlp, opts)
opts['ipopt.print_level'] = 0
opts['ipopt.max_iter'] = 0
# ^ warning late-option
