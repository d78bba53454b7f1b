% --- misspelt
mpopt = mpoption('opf.ac.solver', 'IPOPT');
runopf('case9', mpopt);
mpopt = mpoption('opf.ac.solver', 'IPOTP');
% ^ error unknown-solver
runopf('case9', mpopt);
% --- nothing close, in a branch
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.tol = 1e-6;
if rand > 0.5
  mpopt.opf.ac.solver = 'BARON';
% ^ warning unknown-solver
  runopf('case9', mpopt);
end
