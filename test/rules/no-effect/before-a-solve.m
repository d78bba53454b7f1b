% --- mu_init
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.mu_init = 1;
% ^ warning no-effect: mu_init
runopf('case9', mpopt);
