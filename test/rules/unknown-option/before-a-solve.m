% --- max_iters
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.max_iters = 5;
% ^ error unknown-option: max_iters
runopf('case9', mpopt);

% --- resto
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.resto.tol = 1;
% ^ error unknown-option: resto
runopf('case9', mpopt);
