import casadi as ca
ca.nlpsol('solver', 'ipopt', nlp, {'ipopt.hessian_approximation': 'Exact'})
# ^ error missing-hessian
