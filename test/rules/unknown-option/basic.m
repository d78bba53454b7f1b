mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.tol = 1e-6;
if rand > 0.5, mpopt.ipopt.opts.max_iters = 5; end
% ^ warning unknown-option
runopf('case9', mpopt);
