% --- print_level
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.print_level = 0;
% ^ warning overridden-value: print_level
runopf('case9', mpopt);
