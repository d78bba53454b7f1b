options.ipopt.tol = 1e-6;
[x, info] = ipopt(x0, funcs, options);
x = ipopt_auxdata(x0, funcs, options);
x = ipopt(x0, funcs, options);
% ^ error refused-call
options.zl = [];
% ^ error refused-call
options.ipopt = [];
% ^ error refused-call
[x, info] = ipopt(x0, funcs, options);
