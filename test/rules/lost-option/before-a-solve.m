% --- tol
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.tol = 1; mpopt.ipopt.opts = struct('max_iter', 1);
% ^ warning lost-option: tol
runopf('case9', mpopt);
