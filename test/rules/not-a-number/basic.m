mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.acceptable_tol = 1e-4;
mpopt.ipopt.opts.tol = NaN;
% ^ warning not-a-number
runopf('case9', mpopt);
