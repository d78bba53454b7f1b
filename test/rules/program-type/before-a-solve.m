% --- int32(5)
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.max_iter = int32(5);
% ^ error program-type: int32(5)
runopf('case9', mpopt);
