import { describe, expect, test } from 'vitest';
import { spelt, variablesOf } from '../support/matlab';

const table = (cases) =>
  test.each(cases)('%j', (text, expected) => {
    expect(spelt(variablesOf(text).get('x'))).toBe(expected);
  });

describe('values and built-ins', () => {
  table([
    ["x = setfield(struct('a', 1), 'b', 'c', 2);", '(a=1 b=(c=2))'],
    [
      "s = rmfield(struct('a', 1, 'b', 2), 'a'); x = [isfield(s, 'a'), isfield(s, 'b'), numel(fieldnames(s))];",
      '[0 1 1]',
    ],
    ["s = struct('t', {1, 2}); s(3).t = 5; x = [s.t];", '[1 2 5]'],
    ["x = {}; x{end + 1} = 'a'; x(end + 1) = {2}; x = [x, {3}]; x(1) = [];", '{2 3}'],
    ["x = sprintf('%s_%03d_%g_%.1e', upper('a'), 7, 1e-6, 1250);", "'A_007_1e-06_1.2e+03'"],
    ['x = {num2str(pi), num2str(12), num2str(1e-6)};', "{'3.1416' '12' '1e-06'}"],
    ["x = [strcmpi('a', 'A'), any(strcmp('b', {'a', 'b'})), ismember('c', {'a'}), isempty('')];", 'logical [1 1 0 1]'],
    ['x = [max([1 5 2]), min(3, 4), mod(-1, 3), round(-2.5), 10^-5];', '[5 3 2 -3 0.00001]'],
    ['x = int32(7) / 2;', 'int32 4'],
    ['x = logspace(-2, 0, 3);', '[0.01 0.1 1]'],
    ["x = cellfun(@(c) numel(c), {'ab', 'c'});", '[2 1]'],
    ['x = (-8)^(1/3);', '?'],
    ['x = 2 * rand + 1;', '?'],
    ['x.__proto__ = 1; x.constructor = isfield(x, "toString");', '(__proto__=1 constructor=logical 0)'],
    ['a = 1; b = 2; clearvars -except b; x = [exist("b", "var"), 0];', '[1 0]'],
  ]);
});

describe('only what differs becomes unknown', () => {
  table([
    ['x.a = 1; x.b = 1; if rand > 0.5, x.b = 2; x.c = 3; end', '(a=1 b=1|2 c=-|3)'],
    ['if rand > 0.5, x = 1; else, x = 1; end', '1'],
    ['if rand > 0.5, a = 1; else, a = 2; end; x = [10 * a, a > 0];', '[10 1]|[20 1]'],
    ['x = 1; if false && rand, x = 2; elseif rand || true, x = 3; end', '3'],
    ["x = 1; if rand > 0.5, error('no'); x = 2; end", '1'],
    ['x = 1; if rand > 0.5, return; end; x = 2;', '1|2'],
    [
      "if rand > 0.5, s = 'a'; else, s = 'b'; end; switch s, case 'a', x = 1; case {'b', 'c'}, x = 2; otherwise, x = 3; end",
      '1|2',
    ],
    ['c = {1, 2}; x = c{randi(2)};', '1|2'],
  ]);
});

describe('loops', () => {
  table([
    ['x = 0; for k = 1:10, if k == 2, continue; elseif k == 4, break; end; x = x + k; end', '4'],
    ['x = 1; while x < 100, x = x * 3; end', '243'],
    ['x = 0; for c = [1 2; 3 4], x = x + c(2); end', '7'],
    ['x.a = 1; x.b = 1; for k = 1:randi(9), x.b = x.b + 1; end', '(a=1 b=1|2|?)'],
    ['x = 1; while rand > 0.5, x = 2; end', '1|2'],
    ['x = 1; while true, x = 2; if rand > 0.5, break; end; x = 3; end', '2'],
    ['x = 0; for k = 1:3, x = k; if rand > 0.5, break; end; end', '1|2|3'],
    ['a = 1; b = 1; x = 1; while rand > 0.5, x = b; b = a; a = 2; end', '1|?'],
    ['x = struct(); while rand > 0.5, x = struct("a", x); end; x = isempty(x.a);', '?'],
  ]);
});

describe('try', () => {
  table([
    ['try, x = 1; catch, x = 2; end', '1'],
    ["try, x = 1; error('e'); x = 2; catch, x = x + 10; end", '11'],
    ['x = 0; try, x = 1; risky(1); x = 2; catch problem, end', '1|2'],
    ['s = struct(); try, x = s.missing; catch, x = 5; end', '5'],
    ["try, f(); x = 1; catch, x = 2; end\nfunction f()\nerror('e');\nend", '2'],
  ]);
});

describe('functions', () => {
  table([
    ['x = [f(1), f(1, 5)];\nfunction r = f(a, b)\nif nargin < 2, b = 2; end\nr = a + b;\nend', '[3 6]'],
    ["x = f();\nfunction r = f(a)\nif ~exist('a', 'var'), a = 4; end\nr = a;\nend", '4'],
    ['[a, x] = f(1, 2, 3);\nfunction varargout = f(varargin)\nvarargout = varargin(2:end);\nend', '3'],
    ['x = f(5);\nfunction r = f(n)\nr = 1;\nif n > 1, r = n * f(n - 1); end\nend', '120'],
    ["a = 1; f = @() a; a = 2; x = [f(), feval('max', 1, 2)];", '[1 2]'],
    ['global x; x = 1; f();\nfunction f()\nglobal x\nx = x + 1;\nend', '2'],
    ['global x; x = 1; f();\nfunction f()\nunseen();\nend', '?'],
    ['global x; x = 1; f();\nfunction f()\ng();\nend\nfunction g()\nglobal x\nx = 2;\nend', '?'],
    ["x = struct2cell(cell2struct({1; {2}}, {'a'; 'b'}, 1));", '{1; {2}}'],
  ]);
});

describe('code that cannot be followed makes unknown what it could change', () => {
  table([
    ['x = 1; load data.mat', '1|?'],
    ['x = 1; load data.mat y z\nload table.txt\ns = load("data.mat");', '1'],
    ['x = 1; eval(input("?"));', '1|?'],
    ["x.a = 1; x.b = 1; eval('x.b = 2;');", '(a=1 b=2|?)'],
    ['x = 1; some_script;', '1|?'],
    ['x = 1; clc; tic; some_function(x); y = other;', '1'],
    ["x = 1; f();\nfunction f()\nassignin('caller', 'x', 2);\nend", '1|?'],
    ["if ~exist('x', 'var'), x = 1; end; x = x;", '1|?'],
    ["clear x; if ~exist('x', 'var'), x = 1; end", '1'],
    ["clear; if ~exist('x', 'var'), x = 1; end", '1'],
  ]);
});
