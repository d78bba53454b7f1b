% --- mu_oracle
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.mehrotra_algorithm = 'yes'; mpopt.ipopt.opts.mu_oracle = 'loqo';
% ^ error conflicting-options: mu_oracle
runopf('case9', mpopt);

% --- max_refinement_steps
mpopt = mpoption('opf.ac.solver', 'IPOPT');
mpopt.ipopt.opts.max_refinement_steps = 0;
% ^ error conflicting-options: max_refinement_steps
runopf('case9', mpopt);
