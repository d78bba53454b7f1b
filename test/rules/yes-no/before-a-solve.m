% --- true
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.sb = true;
% ^ error yes-no: true
runopf('case9', mpopt);
