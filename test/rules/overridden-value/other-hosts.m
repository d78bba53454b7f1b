% --- under CasADi the file loses
opts.ipopt.max_iter = 500;
nlpsol('solver', 'ipopt', nlp, opts);
//- ipopt.opt
tol 1e-6
max_iter 77
# ^ warning overridden-value
linear_solver custom
# ^ warning overridden-value
% --- YALMIP
ops = sdpsettings('solver', 'ipopt');
ops.ipopt.print_level = 0;
% ^ warning overridden-value
optimize(limits, cost, ops);
% --- multipliers
options = struct('zl', zl, 'zu', zu);
options.ipopt.warm_start_init_point = 'no';
% ^ warning overridden-value
[x, info] = ipopt(x0, funcs, options);
