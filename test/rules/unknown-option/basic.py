# --- no call in sight
settings = {'ipopt.max_itr': 5}
# ^ warning unknown-option
planner.settings['ipopt']['acceptable_toll'] = 1e-4
# ^ warning unknown-option
files = {'ipopt.opt': 'tol 1e-6', 'ipopt.log': ''}
results = {'ipopt': {'time': 3.2, 'iters': 12, 'status': 'ok'}}
for_pyomo = {'ipopt': {'maxit': 5, 'tol': '1e-6', 'halt_on_ampl_error': 'yes'}}
# --- the keys of another solver
import pyomo.environ as pyo
def solve(model, name='ipopt'):
    solver = pyo.SolverFactory(name)
    if name == 'gurobi':
        solver.options['MIPGap'] = 0.01
    solver.solve(model)
def choose(model, is_linear):
    solver = pyo.SolverFactory('cbc') if is_linear else pyo.SolverFactory('ipopt')
    if is_linear:
        solver.options['ratio'] = 0.01
    solver.solve(model)
# --- a branch that is not taken
import pyomo.environ as pyo
NAME = 'ipopt'
solver = pyo.SolverFactory(NAME)
if NAME == 'ipopt':
    solver.options['max_itr'] = 5
# ^ error unknown-option
else:
    solver.options['MIPGap'] = 0.01
solver.solve(model)
