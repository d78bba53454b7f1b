% --- a sure solve
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.acceptable_tol = 1e-4;
mpopt.ipopt.opts.tol = '1e-6';
% ^ error program-type
mpopt.ipopt.opts.max_cpu_time = single(60);
% ^ error program-type
runopf('case9', mpopt);
% --- in a branch
mpopt = mpoption('opf.ac.solver', 'IPOPT');
if rand > 0.5, mpopt.ipopt.opts.tol = '1e-6'; end
% ^ warning program-type
runopf('case9', mpopt);
