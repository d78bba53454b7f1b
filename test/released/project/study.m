% Every layer, and every kind of value.
mpopt = mpoption('opf.ac.solver', 'IPOPT', 'ipopt.opt_fname', 'tight');
mpopt.ipopt.opts.max_iter = 7;
mpopt.ipopt.opts.max_itr = 7; % ipopt-rule: unknown-option=hint
if rand > 0.5, mpopt.ipopt.opts.bound_push = 0.5; end
runopf('case9', mpopt);
opt = ipopt_options(struct('tol', 1e-3), mpopt);
