# --- cyipopt goes by the exact type
import cyipopt, numpy as np
nlp = cyipopt.Problem(n=1, m=0, problem_obj=problem)
nlp.add_option('max_cpu_time', 60)
# ^ error program-type
nlp.add_option('max_iter', 1e4)
# ^ error program-type
nlp.add_option('tol', np.sqrt(1e-12))
# ^ error program-type
nlp.add_option('mu_init', float(np.sqrt(1e-4)))
nlp.add_option('print_level', True)
# ^ error program-type
nlp.add_option('print_level', 1)
# --- CasADi takes any number, and no text
import casadi as ca
ca.nlpsol('s', 'ipopt', nlp, {'ipopt.max_cpu_time': 60, 'ipopt.max_iter': 1e4, 'ipopt.tol': '1e-6'})
# ^ error program-type
