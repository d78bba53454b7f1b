mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.linear_solver = 'mumps';
runopf('case9', mpopt);
mpopt.ipopt.opts.linear_solver = 'custom';
% ^ error conflicting-options
runopf('case9', mpopt);
