% --- 500 / 3
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.max_iter = 500 / 3;
% ^ warning truncated-integer: 500 / 3
runopf('case9', mpopt);
