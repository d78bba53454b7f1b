# --- keys beside ipopt
import casadi as ca
opts = {
    'print_time': 0,
    'ipopt__sb': 'yes',
    'jit_options.flags': '-O3',
    'anything': None,
    'max_iter': 100,
# ^ error refused-call
    'expnad': True,
# ^ error refused-call
    'from_another_release': 1,
# ^ warning refused-call
    'verbose': 1.0,
# ^ error refused-call
}
ca.nlpsol('solver', 'ipopt', nlp, opts)
# --- arguments
from casadi import *
nlpsol('solver', 'ipopt', nlp, opts={'ipopt.tol': 1e-6})
# ^ error refused-call
nlpsol('solver', 'ipopt', nlp, None)
# ^ error refused-call
nlpsol('solver', 'sqpmethod', nlp, {'max_iter': 5, 'ipopt.tol': 1e-6})
# ^ error refused-call
# --- None in a nested dict
import casadi
casadi.nlpsol('solver', 'ipopt', nlp, {'ipopt': {'resto': {'tol': None}}})
# ^ error refused-call
casadi.nlpsol('solver', 'ipopt', nlp, {'ipopt': {'hessian_approximation': None}})
# ^ error refused-call
casadi.nlpsol('solver', 'ipopt', nlp, {'ipopt.hessian_approximation': None, 'ipopt': {'tol': None}})
# --- Opti checks nothing until it solves
import casadi
opti = casadi.Opti()
opti.solver('ipopt', {'max_iter': 5})
opti.solver('ipopt', {}, {'ipopt.max_iter': 5})
# ^ error refused-call
opti.solve()
opti.solver('ipopt', {'max_iter': 5})
# ^ warning refused-call
