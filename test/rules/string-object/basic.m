mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.hessian_approximation = 'exact';
mpopt.ipopt.opts.mu_strategy = "monotone";
% ^ information string-object
name = "run.log";
mpopt.ipopt.opts.output_file = name;
% ^ information string-object
runopf('case9', mpopt);
