% --- Tol
mpopt = mpoption('opf.ac.solver', 'IPOPT');
o = struct('Tol', 1); mpopt.ipopt.opts = o;
% ^ error name-case: Tol
runopf('case9', mpopt);
