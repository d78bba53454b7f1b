mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.tol = 1e-6; % ipopt-rule: no-effect=off
mpopt.ipopt.opts.max_iter = 50; % ipopt-rule: no-efect=off
% ^ warning invalid-directive
runopf('case9', mpopt);
