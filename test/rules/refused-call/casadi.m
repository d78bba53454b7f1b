% --- keys beside ipopt
opts.print_time = false;
opts.ipopt.tol = 1e-6;
opts.ipopt__sb = 'yes';
opts.max_iter = 100;
% ^ error refused-call
opts.expnad = true;
% ^ error refused-call
opts.from_another_release = 1;
% ^ warning refused-call
opts.verbose = 'no';
% ^ error refused-call
solver = casadi.nlpsol('solver', 'ipopt', nlp, opts);
% --- another plugin
opts.max_iter = 100;
opts.ipopt.tol = 1e-6;
% ^ error refused-call
solver = nlpsol('solver', 'sqpmethod', nlp, opts);
% --- a solver call that a later one replaces
opti.solver('ipopt', struct('max_iter', 5));
opti.solver('ipopt', struct(), struct('max_iter', 5));
sol = opti.solve;
