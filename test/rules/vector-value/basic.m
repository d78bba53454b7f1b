tols = [1e-4 1e-6];
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.acceptable_tol = tols(1);
mpopt.ipopt.opts.tol = tols;
% ^ warning vector-value
mpopt.ipopt.opts.max_iter = 100:100:300;
% ^ warning vector-value
runopf('case9', mpopt);
