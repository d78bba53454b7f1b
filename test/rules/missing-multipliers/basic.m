% --- sure
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.warm_start_init_point = 'no';
runopf('case9', mpopt);
mpopt.ipopt.opts.warm_start_init_point = 'yes';
% ^ error missing-multipliers
runopf('case9', mpopt);
% --- in a branch
mpopt = mpoption('opf.ac.solver', 'IPOPT');
if rand > 0.5, mpopt.ipopt.opts.warm_start_init_point = 'yes'; end
% ^ warning missing-multipliers
runopf('case9', mpopt);
