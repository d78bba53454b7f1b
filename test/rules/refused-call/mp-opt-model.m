p.opt.alg = 400;
% ^ error refused-call
x = qps_master(p);
x = nlps_master(p);
