% --- by the option file
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.max_iter = 50;
mpopt.ipopt.opts.tol = 1e-6;
% ^ warning overridden-value
runopf('case9', mpopt);
//- ipopt.opt
tol 1e-9
% --- by the wrapper for DC
mpopt = mpoption('opf.dc.solver', 'IPOPT');
mpopt.ipopt.opts.hessian_constant = 'no';
% ^ warning overridden-value
rundcopf('case9', mpopt);
% --- by a value that is not known
mpopt = mpoption('opf.ac.solver', 'IPOPT', 'verbose', input('level'));
mpopt.ipopt.opts.print_level = 5;
% ^ warning overridden-value
runopf('case9', mpopt);
