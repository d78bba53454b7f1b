% A study that uses every layer.
% Click the link above a solve to see what Ipopt gets.
mpc = loadcase('case9');

mpopt = mpoption('opf.ac.solver', 'IPOPT', 'opf.dc.solver', 'IPOPT');
mpopt = mpoption(mpopt, 'opf.violation', 1e-7, 'ipopt.opt', 1);
mpopt.ipopt.opts.tol = 1e-5;
mpopt.ipopt.opts.max_iter = 2 * 300;
mpopt.ipopt.opts.print_level = 5;

if size(mpc.bus, 1) > 1000
    mpopt.ipopt.opts.max_cpu_time = 3600;
end

ac = runopf(mpc, mpopt);
dc = rundcopf(mpc, mpopt);

% Options to hand straight to Ipopt
options.ipopt = ipopt_options(struct('max_iter', 50), mpopt);
