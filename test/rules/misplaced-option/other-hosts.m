% --- the MATLAB interface
options.lb = 0;
options.rho = 2;
options.max_iter = 5;
% ^ warning misplaced-option
options.IPOPT.tol = 1e-6;
% ^ warning misplaced-option
[x, info] = ipopt(x0, funcs, options);
% --- MP-Opt-Model
p.opt.ipopt.tol = 1e-6;
% ^ warning misplaced-option
x = qps_ipopt(p);
