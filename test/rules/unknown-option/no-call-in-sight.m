% --- a settings function
function options = settings
options.ipopt.tol = 1e-9;
options.ipopt.resto.tol = 1e-6;
options.ipopt.install_folder = 'lib';
options.mp.ipopt.max_iters = 500;
% ^ warning unknown-option
options.ipopt.mu_strategy = 'adaptiv';
% ^ warning invalid-value
% --- results, not options
results.ipopt.time = toc;
results.ipopt.iters = 12;
results.ipopt.maxiter = 3;
