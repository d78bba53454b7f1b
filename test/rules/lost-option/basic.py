# --- one OF_ key hides the file
import pyomo.environ as pyo
pyo.SolverFactory('ipopt').solve(model, options={'OF_mu_init': 0.01})
# ^ warning lost-option
pyo.SolverFactory('ipopt_v2').solve(model, options={'OF_tol': 1e-6})
pyo.SolverFactory('ipopt_v2').solve(model, options={'acceptable_iter': 5})
# ^ warning lost-option
//- ipopt.opt
max_iter 77
# --- the third argument
import casadi as ca
opti = ca.Opti()
opti.solver('ipopt', {'ipopt': {'tol': 1e-4, 'max_iter': 20}}, {'max_iter': 60})
# ^ warning lost-option
opti.solve()
