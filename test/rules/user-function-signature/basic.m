% --- too few inputs
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opt_fname = 'tight';
runopf('case9', mpopt);
//- tight.m
function opt = tight(opt)
% ^ error user-function-signature
opt.tol = 1e-10;
% --- no output, inside try
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opt_fname = 'tight';
try, runopf('case9', mpopt); end
//- tight.m
function tight(opt, mpopt)
% ^ warning user-function-signature
% --- an output that is never set
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opt_fname = 'tight';
runopf('case9', mpopt);
//- tight.m
function o = tight(opt, mpopt)
% ^ error user-function-signature
opt.tol = 1e-10;
% --- too many inputs
opt = ipopt_options([], 'tight');
//- tight.m
function opt = tight(opt, mpopt)
% ^ error user-function-signature
opt.tol = mpopt.opf.violation;
% --- right
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opt_fname = 'tight';
runopf('case9', mpopt);
//- tight.m
function opt = tight(opt, mpopt)
opt.tol = 1e-10;
