mpopt = mpoption('ipopt.opts.tol', 1e-6);
% ^ warning lost-option
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.max_iter = 50;
mpopt = mpoption(mpopt, 'verbose', 1);
runopf('case9', mpopt);
