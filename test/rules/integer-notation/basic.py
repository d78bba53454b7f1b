import pyomo.environ as pyo
solver = pyo.SolverFactory('ipopt')
solver.options['max_iter'] = 1e4
# ^ error integer-notation
solver.options.max_soc = int(1e1)
solver.set_options('tol=1e-6 acceptable_iter=1e1')
# ^ error integer-notation
solver.solve(model)
