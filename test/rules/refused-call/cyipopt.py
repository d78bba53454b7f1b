# --- addOption
import cyipopt, ipopt
cyipopt.Problem(n=1, m=0, problem_obj=problem).addOption('tol', 1e-6)
# ^ warning refused-call
ipopt.problem(n=1, m=0, problem_obj=problem).addOption('tol', 1e-6)
# --- minimize_ipopt
from cyipopt import minimize_ipopt
minimize_ipopt(cost, x0, options={'maxiter': 5, 'max_iter': 5})
# ^ error refused-call
minimize_ipopt(cost, x0, method='ipopt')
# ^ error refused-call
