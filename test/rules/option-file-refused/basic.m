% --- the usual file
mpopt = mpoption('opf.ac.solver', 'IPOPT');
runopf('case9', mpopt);
% ^ error option-file-refused
//- ipopt.opt
max_iter 1e3
# ^ error integer-notation
% --- a named file, inside try
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.option_file_name = 'b.opt';
try, runopf('case9', mpopt); end
% ^ warning option-file-refused
//- b.opt
max_iter 1e3
# ^ warning integer-notation
% --- a file that loads
mpopt = mpoption('opf.ac.solver', 'IPOPT');
runopf('case9', mpopt);
//- ipopt.opt
max_iter 1000
% --- a file that the script writes
mpopt = mpoption('opf.ac.solver', 'IPOPT');
fid = fopen('ipopt.opt', 'w');
fprintf(fid, 'max_iter 1e3\n');
% ^ error integer-notation
fclose(fid);
runopf('case9', mpopt);
% ^ error option-file-refused
