/** Generates programs that reach their variables, their folder and a file by roundabout ways. */
import fc from 'fast-check';
import { format, pick } from './programs';

export const HELPERS = {
  'coin.m': 'function r = coin()\nr = rand() > 0.5;\n',
  'set_g.m': 'function r = set_g(x)\nglobal g\ng = x;\nr = true;\n',
  'get_g.m': 'function r = get_g()\nglobal g\nr = g;\n',
  'bump.m': 'function r = bump(varargin)\nglobal g\ng = g + 1;\nr = true;\n',
  'bump_at_times.m': 'function r = bump_at_times(varargin)\nr = true;\nif coin(), global g; g = g + 10; end\n',
  'bump_and_fail.m': "function r = bump_and_fail(varargin)\nbump();\nr = true;\nif coin(), error('stop'); end\n",
  'count.m': 'function r = count(varargin)\npersistent n\nif isempty(n), n = 0; end\nn = n + 1;\nr = n;\n',
  'enter.m': "function r = enter(varargin)\ncd(fullfile(fileparts(mfilename('fullpath')), 'inner'));\nr = true;\n",
  'leave.m': "function r = leave(varargin)\ncd(fileparts(mfilename('fullpath')));\nr = true;\n",
  'visit.m': 'function r = visit(varargin)\nold = pwd;\nc = onCleanup(@() cd(old));\nr = enter();\n',
  'note_file.m': "function f = note_file()\nf = fullfile(fileparts(mfilename('fullpath')), 'note.txt');\n",
  'note.m': "function r = note(x)\nf = fopen(note_file(), 'a');\nfprintf(f, '%g;', x);\nfclose(f);\nr = true;\n",
  'poke.m': "function r = poke(varargin)\nassignin('caller', 'a', 41);\nr = true;\n",
  'prod_b.m': "function r = prod_b(varargin)\nevalin('caller', 'b = 43;');\nr = true;\n",
  'relay.m': 'function r = relay(h, varargin)\nr = h(varargin{:});\n',
  'relay_field.m': 'function r = relay_field(s)\nr = s.go();\n',
  'descend.m': 'function r = descend(n, h)\nif n == 0, r = h(); else r = descend(n - 1, h); end\n',
  'keep.m': 'function r = keep(h)\npersistent kept\nif nargin, kept = h; else r = kept(); end\n',
  'tally.m': `function n = tally(v)
    n = 0;
    function r = add(x), n = n + x; r = true; end
    function fail(), n = n + 100; error('stop'); end
    arrayfun(@add, v);
    try, fail(); catch, end
    end`,
  'tune.m': 'function s = tune(s, x)\nif nargin < 2, x = 5; end\ns.p = x;\n',
  'double_a.m': 'a = 2 * a;\n',
  'inner/empty.txt': '',
};

export const VARIABLES = ['a', 'b', 's', 'g', 'folder', 'notes'];
const PRELUDE = `global g
g = 0; a = 1; b = 2; s = struct('p', 1);
f = fopen(note_file(), 'w'); fprintf(f, 'start;'); fclose(f);
`;
const EPILOGUE = '\n[~, folder] = fileparts(pwd);\nnotes = fileread(note_file());';

const number = pick('1', '7', 'a', 'b', 'g', 'get_g()', 's.p', 'a + b', '1 + coin()');
const named = pick('bump', 'bump_at_times', 'count', 'enter', 'leave', 'visit');
const effect = fc.oneof(format('$()', named), format('set_g($)', number), format('note($)', number));
const handle = fc.oneof(
  format('@$', named),
  format('@(varargin) $', effect),
  format("str2func('$')", named),
  format("str2func('@(varargin) $()')", named),
);
const list = pick('1:3', '[]', '1:(1 + coin())');

const simple = fc.oneof(
  format('$ = $;', pick('a', 'b', 'g', 's.p', 's.q'), number),
  format('$;', effect),
  format('coin() $ $;', pick('&&', '||'), effect),
  pick('poke();', 'prod_b();', 'double_a;', "run('double_a');", 's = tune(s);', 'b = count();'),
  format('s = tune(s, $);', number),
  format('a = tally($);', list),
  format('h = $; h();', handle),
  format('h = $; if coin(), h = $; end, h();', handle, handle),
  format('$($);', pick('feval', 'relay'), handle),
  format("relay_field(struct('go', $));", handle),
  format('descend($, $);', pick('2', '30', 'coin() + 1'), handle),
  format('keep($); $; keep();', handle, effect),
  format('global gh; gh = $; feval(@() $); gh();', handle, effect),
  format('arrayfun($, $);', handle, list),
  format('cellfun($, num2cell($));', fc.oneof(handle, format("'$'", named)), list),
  format("structfun($, struct('x', 1, 'y', 2));", handle),
  format("cellfun(@bump_and_fail, {1, 2}, 'ErrorHandler', $);", handle),
  format("m = containers.Map(); m('k') = $; $; h = m('k'); h();", handle, effect),
  format("m = containers.Map({'k'}, {$}); $; feval(m('k'), 1);", handle, effect),
  format('hs = {$, $}; hs{1 + coin()}();', handle, handle),
  format('hs = {$, $}; for h = hs(1:1 + coin()), h{1}(); end', handle, handle),
  format("t = struct('x', $, 'y', $); t.(char('x' + coin()))();", handle, handle),
  format("setappdata(0, 'k', $); $; h = getappdata(0, 'k'); h();", handle, effect),
  format("$('$;');", pick('eval', 'evalc'), effect),
  format("eval('a = $;');", number),
  format("code = 'a = 3;'; if coin(), code = '$;'; end, eval(code);", effect),
  format("eval('bump_and_fail();', '$;');", effect),
  format("feval(@(code) evalin('caller', code), '$();');", named),
);

function blocks(depth) {
  if (depth === 0) return simple;
  const body = fc.array(blocks(depth - 1), { minLength: 1, maxLength: 2 }).map((lines) => lines.join('\n'));
  return fc.oneof(
    { weight: 6, arbitrary: simple },
    format('if $\n$\nelse\n$\nend', pick('coin()', 'g > 0', 'a == 1'), body, body),
    format(`for k${depth} = $\n$\nend`, list, body),
    format('while coin()\n$\nend', body),
    format('try\n$\n$;\n$\ncatch\n$\nend', body, pick('bump_and_fail()', 'relay(@() bump_and_fail())'), body, body),
    format('unwind_protect\n$\nunwind_protect_cleanup\n$\nend_unwind_protect', body, body),
  );
}

export const programs = fc
  .array(blocks(2), { minLength: 1, maxLength: 3 })
  .map((lines) => PRELUDE + lines.join('\n') + EPILOGUE);
