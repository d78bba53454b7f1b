% --- runopf('case9', mpopt)
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.opf.ac.solver = 'MIPS'; mpopt.ipopt.opts.tol = 1;
runopf('case9', mpopt);
% ^ warning ipopt-unused: runopf('case9', mpopt)
