% SYNTAX TEST "source.ipopt-matlab" "Comments, strings and transposes"

x = a' * b'; % it's
%   ^^^^^^^^ - string.quoted.single.matlab
%            ^^^^^^ comment.line.matlab
if y, fprintf('it''s 5%', 1e-7); end
% <-- keyword.control.matlab
%             ^^^^^^^^^^ string.quoted.single.matlab - comment.line.matlab
%                         ^^^^ constant.numeric.matlab
%                                ^^^ keyword.control.matlab
case9.end = [1... more
% <--------- - keyword.control.matlab constant.numeric.matlab
%             ^^^^^^^^ comment.line.matlab
