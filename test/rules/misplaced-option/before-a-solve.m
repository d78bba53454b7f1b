% --- bound_push
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.bound_push = 1;
% ^ warning misplaced-option: bound_push
runopf('case9', mpopt);

% --- tol
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.options.tol = 1;
% ^ warning misplaced-option: tol
runopf('case9', mpopt);
