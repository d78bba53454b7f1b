mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt = mpoption(mpopt, 'ipopt.opts.max_iter', 50);
mpoption(mpopt, 'ipopt.opts.tol', 1e-6);
% ^ warning discarded-result
mpoption('ipopt.opts.tol', 1e-6);
% ^ warning discarded-result
runopf('case9', mpopt);
