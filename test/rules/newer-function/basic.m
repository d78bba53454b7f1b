% --- too old
mpopt = mpoption('opf.ac.solver', 'IPOPT');
runopf('case9', mpopt);
if rand > 0.5, run_opf('case9', mpopt); end
% ^ warning newer-function
run_opf('case9', mpopt);
% ^ error newer-function
//- settings.json
{ "matpower": { "version": "7.1" } }
% --- new enough
mpopt = mpoption('opf.ac.solver', 'IPOPT');
run_opf('case9', mpopt);
