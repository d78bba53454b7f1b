% --- Inf
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.max_iter = Inf;
% ^ error out-of-range: Inf
runopf('case9', mpopt);

% --- 1 - 2
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.tol = 1 - 2;
% ^ error out-of-range: 1 - 2
runopf('case9', mpopt);

% --- violation
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.opf.violation = 0;
% ^ error out-of-range: violation
runopf('case9', mpopt);
