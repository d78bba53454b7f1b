mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.tol = 1e-6;
mpopt.ipopt.max_iter = 300;
% ^ warning misplaced-option
mpopt.ipopt.opt_fnam = 'mine';
% ^ warning misplaced-option
runopf('case9', mpopt);
