opts.ipopt.tol = 1e-6;
solver = nlpsol('solver', 'ipopt', nlp, opts);
opts.ipopt.max_iter = 5;
% ^ warning late-option
result = solver('x0', 0);
