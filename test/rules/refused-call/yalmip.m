ops = sdpsettings('solver', 'ipopt', 'IPOPT.TOL', 1e-6, 'ipopt.mu', 'monotone', 'verb', 0, 'tol', 1e-5);
ops = sdpsettings(ops, 'ipopt.max_iter', 200);
% ^ warning refused-call
ops = sdpsettings(ops, 'ipopt.max_iter', 300);
optimize(limits, cost, ops);
other = sdpsettings('tol', 1e-6);
% ^ error refused-call
other = sdpsettings('ipopt', struct());
% ^ error refused-call
other = sdpsettings('ipopt.print_level', 0);
% ^ error refused-call
