function opt = ipopt_user_options_1(opt, mpopt)
% MATPOWER calls this because the study sets ipopt.opt to 1.
opt.tol = 1e-4;
opt.max_iter = 500;
opt.bound_frac = 0.02;
