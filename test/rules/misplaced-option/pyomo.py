import pyomo.environ as pyo
solver = pyo.SolverFactory('ipopt', executable='bin/ipopt', max_iter=9)
# ^ warning misplaced-option
solver.option = {'max_iter': 9}
# ^ warning misplaced-option
solver.tol = 1e-6
# ^ warning misplaced-option
solver.solve(model)
