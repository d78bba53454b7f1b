% --- a loop that ends
mpopt = mpoption('opf.ac.solver', 'IPOPT');
while 1
  break
end
runopf('case9', mpopt);
% --- an endless loop
mpopt = mpoption('opf.ac.solver', 'IPOPT');
while 1
% ^ information limit-reached
end
runopf('case9', mpopt);
