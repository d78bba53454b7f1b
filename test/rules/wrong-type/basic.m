mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.tol = 1e-6;
mpopt.ipopt.opts.max_iter = 'many';
% ^ error wrong-type
mpopt.ipopt.opts.mu_strategy = 3;
% ^ error wrong-type
mpopt.ipopt.opts.output_file = 3;
% ^ error wrong-type
runopf('case9', mpopt);
