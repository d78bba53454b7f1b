mpopt = mpoption('opf.ac.solver', 'IPOPT');
runopf('case9', mpopt);
mpopt.ipopt.opts.tol = 1e-6;
runopf('case9', mpopt);
mpopt.ipopt.opts.max_iter = 1000;
% ^ warning late-option
mpopt.ipopt.opts.tol = 1e-6;
