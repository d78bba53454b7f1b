% --- opts is no struct
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts = 5;
% ^ error malformed-options
runopf('case9', mpopt);
% --- all of ipopt is replaced
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt = struct('max_iter', 300);
% ^ error malformed-options
runopf('case9', mpopt);
% --- not from mpoption
mpopt = struct();
mpopt.opf.ac.solver = 'IPOPT';
runopf('case9', mpopt);
% ^ error malformed-options
% --- perhaps not from mpoption
mpopt.opf.ac.solver = 'IPOPT';
runopf('case9', mpopt);
% ^ warning malformed-options
% --- whole
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts = struct('max_iter', 300);
runopf('case9', mpopt);
