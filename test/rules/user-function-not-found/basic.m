mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opt = 2;
runopf('case9', mpopt);
mpopt.ipopt.opt = 3;
% ^ warning user-function-not-found
runopf('case9', mpopt);
mpopt.ipopt.opt_fname = 'ipopt.opt';
% ^ error user-function-not-found
runopf('case9', mpopt);
//- ipopt_user_options_2.m
function opt = ipopt_user_options_2(opt, mpopt)
opt.tol = 1e-10;
