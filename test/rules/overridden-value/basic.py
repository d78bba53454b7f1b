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
# --- the script wins with one value or another
import casadi as ca
from settings import chosen
options = chosen()
options.setdefault('ipopt.max_iter', 10)
ca.nlpsol('s', 'ipopt', nlp, options)
//- ipopt.opt
max_iter 77
# ^ warning overridden-value
