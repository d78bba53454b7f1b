mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.acceptable_iter = 1e2;
mpopt.ipopt.opts.max_iter = 166.7;
% ^ warning truncated-integer
runopf('case9', mpopt);
