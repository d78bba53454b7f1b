# --- the file beats Pyomo's options
import pyomo.environ as pyo
pyo.SolverFactory('ipopt').solve(model, options={'max_iter': 500})
# ^ warning overridden-value
//- ipopt.opt
max_iter 77
# --- minimize_ipopt writes into the dict
from cyipopt import minimize_ipopt
options = {'max_iter': 40}
minimize_ipopt(cost, x0, tol=1e-3, options=options)
minimize_ipopt(cost, x0, tol=1e-10, options=options)
# ^ warning overridden-value
minimize_ipopt(cost, x0, tol=1e-10, options={'tol': 1e-4})
# ^ warning overridden-value
