# Hover over an option, try the quick fix on 1e4, and click the link above the solve.
import pyomo.environ as pyo

model = pyo.ConcreteModel()
model.temperature = pyo.Var(bounds=(300, 450), initialize=320)
model.cost = pyo.Objective(expr=(model.temperature - 380) ** 2)

solver = pyo.SolverFactory('ipopt')
solver.options['mu_strategy'] = 'adaptive'
solver.options['tol'] = 1e-9  # ipopt.opt has another
solver.options['max_iter'] = 1e4
solver.solve(model, tee=True)
