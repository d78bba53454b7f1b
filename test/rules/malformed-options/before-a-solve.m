% --- opt
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt = mpoption(mpopt, 'ipopt.opt.tol', 1);
% ^ warning malformed-options: opt
runopf('case9', mpopt);

% --- opt
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opt = 'mine';
% ^ error malformed-options: opt
runopf('case9', mpopt);

% --- opt
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opt.tol = 1;
% ^ error malformed-options: opt
runopf('case9', mpopt);
