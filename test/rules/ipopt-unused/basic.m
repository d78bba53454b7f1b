% --- not passed
mpopt = mpoption('opf.ac.solver', 'IPOPT');
runopf('case9');
% ^ warning ipopt-unused
% --- a DC problem
mpopt = mpoption('opf.ac.solver', 'IPOPT');
rundcopf('case9', mpopt);
% ^ warning ipopt-unused
% --- the default solver
mpopt = mpoption('ipopt.opts.tol', 1e-6);
runopf('case9', mpopt);
% ^ warning ipopt-unused
% --- a power flow
mpopt = mpoption('opf.ac.solver', 'IPOPT');
runpf('case9', mpopt);
% ^ warning ipopt-unused
% --- one solve uses it
mpopt = mpoption('opf.ac.solver', 'IPOPT');
runpf('case9', mpopt);
runopf('case9', mpopt);
