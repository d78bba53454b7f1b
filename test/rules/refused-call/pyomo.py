# --- keys
from pyomo.environ import SolverFactory
solver = SolverFactory('ipopt')
solver.options['resto.tol'] = 1e-4
# ^ error refused-call
solver.options['ipopt.tol'] = 1e-4
# ^ error refused-call
solver.options['OF_mu_init'] = 0.01
solver.options['option_file_name'] = 'tight.opt'
# ^ error refused-call
solver.solve(model)
# --- keywords of solve
from pyomo.environ import *
SolverFactory('ipopt').solve(model, tee=True, max_iter=9)
# ^ error refused-call
SolverFactory('ipopt').solve(model, solver_options={'max_iter': 9})
# ^ error refused-call
# --- a path for a name
import pyomo.environ as pyo
pyo.SolverFactory('/opt/bin/ipopt').solve(model, options={'tol': 1e-6, 'OF_mu_init': 0.01})
# ^ error refused-call
# --- ipopt_v2
import pyomo.environ as pyo
pyo.SolverFactory('ipopt_v2').solve(model, options={'option_file_name': 'tight.opt'})
# ^ error refused-call
# --- an old executable
import pyomo.environ as pyo
pyo.SolverFactory('ipopt').solve(model, options={'tol': 1e-6, 'acceptable_iter': 5})
# ^ warning refused-call
//- settings.json
{ "version": "3.13" }
