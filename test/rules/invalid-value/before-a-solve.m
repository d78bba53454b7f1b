% --- 'adaptiv'
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.mu_strategy = 'adaptiv';
% ^ error invalid-value: 'adaptiv'
runopf('case9', mpopt);
