% --- the MATLAB interface
funcs = struct('objective', @f, 'gradient', @g);
options.ipopt.tol = 1e-6;
[x, info] = ipopt(x0, funcs, options);
% ^ error missing-hessian
options.ipopt.hessian_approximation = 'limited-memory';
[x, info] = ipopt(x0, funcs, options);
% --- the file undoes it
funcs = struct('objective', @f, 'gradient', @g);
options.ipopt.hessian_approximation = 'limited-memory';
% ^ warning overridden-value
[x, info] = ipopt(x0, funcs, options);
//- ipopt.opt
hessian_approximation exact
# ^ error missing-hessian
% --- CasADi
opts.ipopt.hessian_approximation = 'exact';
nlpsol('solver', 'ipopt', nlp, opts);
opts.ipopt.hessian_approximation = 'Exact';
% ^ error missing-hessian
nlpsol('solver', 'ipopt', nlp, opts);
% --- YALMIP
ops = sdpsettings('solver', 'ipopt');
optimize(limits, cost, ops);
ops.ipopt = struct('tol', 1e-6);
optimize(limits, cost, ops);
% ^ warning missing-hessian
