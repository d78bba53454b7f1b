import pyomo.environ as pyo
settings = {"print_user_options": True}
# ^ error yes-no
solver = pyo.SolverFactory("ipopt")
for name, value in settings.items():
    solver.options["OF_" + name] = value
solver.solve(model, options_string="print_timing_statistics=True")
# ^ error yes-no
