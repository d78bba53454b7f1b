% --- an Ipopt name outside opts
mpopt = mpoption('ipopt.opts.tol', 1e-6);
mpopt = mpoption(mpopt, 'ipopt.max_iter', 300);
% ^ error mpoption-refused
% --- in a branch
mpopt = mpoption('opf.ac.solver', 'IPOPT');
if rand > 0.5, mpopt = mpoption(mpopt, 'nonsense', 1); end
% ^ warning mpoption-refused
runopf('case9', mpopt);
% --- an old name
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt = mpoption(mpopt, 'VERBOS', 1);
% ^ error mpoption-refused
% --- a name of a later MATPOWER
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt = mpoption(mpopt, 'opf.v_cartesian', 1);
% ^ error mpoption-refused
//- settings.json
{ "matpower": { "version": "6.0" } }
% --- a name that is no text
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt = mpoption(mpopt, 'verbose', 0, 3, 1);
% ^ error mpoption-refused
