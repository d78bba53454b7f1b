% --- Opti's third argument
p.ipopt.tol = 1e-6;
% ^ warning lost-option
opti.solver('ipopt', p, struct('max_iter', 5));
% --- nlps_master
p.opt = struct('alg', 'ipopt', 'ipopt_opt', struct('tol', 1e-6));
% ^ warning lost-option
x = nlps_master(p);
