% --- verbos
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt = mpoption(mpopt, 'verbos', 1);
% ^ error mpoption-refused: verbos
runopf('case9', mpopt);

% --- ipopt.options.tol
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt = mpoption(mpopt, 'ipopt.options.tol', 1);
% ^ error mpoption-refused: ipopt.options.tol
runopf('case9', mpopt);

% --- out.all
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt = mpoption(mpopt, 'VERBOSE', 0, 'out.all', 0);
% ^ error mpoption-refused: out.all
runopf('case9', mpopt);

% --- 'out.all'
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt = mpoption(mpopt, 'verbose', 0, 'out.all');
% ^ error mpoption-refused: 'out.all'
runopf('case9', mpopt);
