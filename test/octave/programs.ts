/** Generates small programs that set the variables below. Each runs in Octave without needing anything else. */
import fc from 'fast-check';

const PRELUDE = "a = 1; b = 2.5; t = 'ab'; v = [3 1 2]; c = {1, 'x'}; s = struct('p', 1, 'q', 'w');\n";
export const VARIABLES = ['a', 'b', 't', 'v', 'c', 's'];

export const pick = fc.constantFrom;
export const format = (template, ...parts) =>
  fc.tuple(...parts).map((texts) => texts.reduce((text, part) => text.replace('$', () => part), template));
const oneOf = (depthIdentifier, maxDepth, leaf, ...others) => fc.oneof({ depthIdentifier, maxDepth }, leaf, ...others);

const { number, text, vector, test } = fc.letrec((tie) => {
  const [n, t, v, b] = ['number', 'text', 'vector', 'test'].map(tie);
  const expression = (...options) => oneOf('expression', 3, ...options);
  return {
    number: expression(
      pick('a', 'b', 's.p', 'v(1)', 'v(end)', 'c{1}', '0', '1', '2', '3', '7', '0.5', '1e-3', '1.e2', '.25'),
      format('$ $ $', n, pick('+', '-', '*', '/', '.*', './'), n),
      format('($)$', n, pick('^2', '^-1', ".^2'", "'")),
      format('-($)', n),
      format('$($)', pick('abs', 'floor', 'ceil', 'round', 'fix', 'sign'), n),
      format('$($, $)', pick('min', 'max'), n, n),
      format('$(round($), $)', pick('mod', 'rem'), n, pick('2', '3', '-4')),
      format('$($)', pick('numel', 'length', 'sum', 'max', 'min'), v),
      format('numel($)', t),
      format('double($)', b),
      format('10^$', pick('2', '-3', '-8')),
      format('feval(@(z) z * $, $)', n, n),
    ),
    text: expression(
      pick('t', 's.q', "'it''s'", "'100%'", "'a b'", "'AB'"),
      format('[$, $]', t, t),
      format('$($)', pick('upper', 'lower', 'strtrim'), t),
      format('num2str($)', n),
      format("sprintf('$', $)", pick('%g', '%.3f', '%8.2e', 'n%+g;'), n),
      format("sprintf('%s_%03d', $, round($))", t, n),
      format("strrep($, 'a', $)", t, t),
    ),
    vector: expression(
      pick('v', '[1 -2]', '[1 - 2, a]', '[a -b]', "[a' b']", '1:3', '(5:-2:0)', 'v([1 end])', '(0:0.25:1)'),
      format('[($), ($)]', v, n),
      format('(($) $ ($))', v, pick('+', '*', '/', '-'), n),
    ),
    test: expression(
      pick('true', 'false', 'coin()', 'coin()', "isfield(s, 'r')", 'isempty(c)'),
      format('($) $ ($)', n, pick('<', '>=', '==', '~='), pick('1', '2', 'a', '0.3')),
      format('$($, $)', pick('strcmp', 'strcmpi'), t, t),
      format('~($)', b),
      format('(($) $ ($))', b, pick('&&', '||', '&', '|'), b),
      format('any(($) > 2)', v),
    ),
  };
});

const simple = fc.oneof(
  format(
    '$ = $;',
    pick('a', 'b', 's.p', 's.r', 's.n.m', 'v(2)', 'v(end + 1)', 'c{1}', 'c{end + 1}', "s.(['k' 'l'])"),
    number,
  ),
  format('$ = $;', pick('t', 's.q', 'c{2}'), text),
  format('v = $;', vector),
  format("s = setfield(s, 'r', $);", number),
  format('[a, b] = deal($, $);', number, number),
  pick("if isfield(s, 'r'), s = rmfield(s, 'r'); end", 'c = [c, {a}];', 'a += 1;', 'b++;', "% a = 'comment"),
);

function blocks(depth, inLoop) {
  if (depth === 0) return simple;
  const body = (loop = inLoop) =>
    fc.array(blocks(depth - 1, loop), { minLength: 1, maxLength: 2 }).map((lines) => lines.join('\n'));
  const k = `k${depth}`;
  return fc.oneof(
    { weight: 3, arbitrary: simple },
    format('if $\n$\nelseif $\n$\nend', test, body(), test, body()),
    format('if $\n$\nelse\n$\nendif', test, body(), body()),
    format(`for ${k} = $\nb = b + ${k};\n$\nend`, pick('1:3', '[4 9]', '1:0', '1:(1 + coin())'), body(true)),
    format(`${k} = 0;\nwhile ${k} < 3 && ($)\n${k} = ${k} + 1;\n$\nend`, test, body(true)),
    format("switch $\ncase 'ab'\n$\ncase {'w', 'AB'}\n$\notherwise\n$\nend", text, body(), body(), body()),
    format("try\n$\nif $, error('stop'); end\n$\ncatch\n$\nend", body(), test, body(), body()),
    inLoop ? format('if $, $; end', test, pick('break', 'continue')) : simple,
  );
}

/** `coin()` is a condition that only a run can settle. */
export const programs = fc
  .array(blocks(2, false), { minLength: 2, maxLength: 5 })
  .map((lines) => PRELUDE + lines.join('\n'));
