function opt = tight(opt, mpopt)
opt.acceptable_iter = 3;
