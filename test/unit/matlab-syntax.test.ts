import { expect, test } from 'vitest';
import { parse } from '../../server/src/languages/matlab/syntax/parser';
import { spelt, variablesOf } from '../support/matlab';

const parsed = (text) => parse({ path: 'main.m', text });

test.each([
  ["a = [1 2]'; x = [a' a'];", '[1 2 1 2]'],
  ["a = 1; x = {a' 'b''c'};", "{1 'b'c'}"],
  ['x = "a""b % c";', `'a"b % c'`],
  ['x = "C:\\temp\\";', "'C:\\temp\\'"],
  ['# Octave\nx = "a\\tb\\"";', `'a\tb"'`],
  ['x = ([1 -2]) * 2;', '[2 -4]'],
  ['x = [1 -2, 3 - 4, 5-6, - 7];', '[1 -2 -1 -1 -7]'],
  ['a = [5 6]; x = [a (1), a(2)];', '[5 6 1 6]'],
  ['x = [1, 2 % why\n 3, 4];', '[1 2; 3 4]'],
  ['x = 1 + ... it\'s "open\n  % a comment line\n 2;', '3'],
  ['x = 1;\n%{\nx = 2;\n  %{\n  %}\nx = 3;\n%}\n%{ not a block\nx = x + 1;', '2'],
  ['a = [4 5 6]; x = a(end) + a(min(end, 9) - 1);', '11'],
  ['x = -2^2 + 2^-1 + 1./2 + 1.e1 + 0x10;', '23'],
  ["f = @(a, ~) a + 1; c = {@() 'b', 2}; x = {f(1, 2), c{1}()};", "{2 'b'}"],
  ["n = 'b'; x.(n).c = 1;", '(b=(c=1))'],
  ['[~, x] = deal(1, 2);', '2'],
  ['x = 1; y = 2; clear y\nhold on, format long g\nx -1;', '1'],
  ['x = 1; if x != 2 && !false, x += 2; x++; endif', '4'],
  ['x = 0; do x++; until x > 2', '3'],
  ['do = 1; until = 2; x = do + until;', '3'],
  ['if (1) x = 2; else x = 3; end', '2'],
  ["switch 'a', case'a', x = 1; end", '1'],
  ['\ufeffx = 1;\r\nx = x + ...\r\n 1;\rx = x + 1;', '3'],
  ['x = struct(tol=2);', '(tol=2)'],
  [
    'x = f(1);\nfunction r = f(a, b, o)\narguments\n a (1,1) double {mustBePositive}\n b = 2\n o.c = 3\nend\nr = a + b + o.c;\nend',
    '6',
  ],
  ['x = f();\nfunction r = f\nr = g() + 1;\nfunction r = g\nr = 1;', '2'],
  ['x = f();\nfunction r = f()\nr = 1;\ng();\n  function g()\n  r = 2;\n  end\nend', '2'],
])('%j', (text, expected) => {
  expect(parsed(text).skipped).toEqual([]);
  expect(spelt(variablesOf(text).get('x'))).toBe(expected);
});

test.each([
  'y =',
  "y = f('a', ",
  "y = 'open",
  'y = [1 2',
  'y = {1, ...\n 2 +',
  'y.',
  'y = (((',
  'end',
  ')',
  '@interface Foo : NSObject',
])('the half-typed %j costs only itself', (statement) => {
  const text = `a = 1;\n${statement}\nx = a + 1;\nx = x + 1;\n`;
  expect(parsed(text).skipped).toHaveLength(1);
  expect(spelt(variablesOf(text).get('x'))).toBe('3');
});

test('a half-typed condition keeps its block', () => {
  expect(spelt(variablesOf('x = 1;\nif x ==\n x = 2;\nend').get('x'))).toBe('1|2');
});

test('a class gives its methods', () => {
  const { kind, functions, skipped } = parsed(`classdef (Sealed) A < handle & p.B
    properties (Access = private)
      a (1,:) double = [1 2]
    end
    methods (Abstract)
      r = later(obj)
    end
    methods
      function obj = A(varargin)
        obj@p.B(varargin{:});
      end
      function set.a(obj, v), obj.a = v; end
    end
  end
  function helper(), end`);
  expect([kind, skipped, functions.map(({ name }) => name.name)]).toEqual(['class', [], ['A', 'set.a', 'helper']]);
});
