mpopt = mpoption('opf.ac.solver', 'IPOPT');
runopf('case9', mpopt);
//- ipopt.opt
output_file run.log
file_print_level 5
print_level 5
# ^ information console-level
