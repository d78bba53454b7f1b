/** The working directory, the path and the files, as a script changes them. */
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { Disk } from '../../server/src/io/disk';
import { FileSystem } from '../../server/src/languages/matlab/evaluation/file-system';
import { SearchPath } from '../../server/src/languages/matlab/evaluation/search-path';
import { LIMITS } from '../../server/src/text/limits';
import { IPOPT, script, shown, SOLVE } from '../support/project';
import { folderWith } from '../support/scratch';

const OPEN = '?1e-8';
const tune = (tol) => `function o = tune(o)\no.ipopt.opts.tol = ${tol};\n`;
const FILES = Object.entries({
  'ipopt.opt': 'tol 1\n',
  'cfg/ipopt.opt': 'tol 2\n',
  'cfg/tight.opt': 'tol 3\n',
  'cfg/enter.m': 'x = 1;\n',
  'cfg/leave.m': 'cd ../empty\n',
  'cfg/fail.m': "error('No data');\n",
  'fail_within.m': "function fail_within(d)\nold = cd(d);\nc = onCleanup(@() cd(old));\nerror('No data');\n",
  'Presets.m':
    "classdef Presets\nmethods (Static)\nfunction tight, copyfile('cfg/tight.opt', 'ipopt.opt'); end\nend\nend\n",
  'grid.m': 'cd cfg\n',
  'empty/notes.txt': '',
  'within.m': 'function within(d)\nold = cd(d);\nc = onCleanup(@() cd(old));\n',
}).map(([name, text]) => `//- ${name}\n${text}`);
const write = (body, mode = 'w') => `f = fopen('ipopt.opt', '${mode}'); ${body}; fclose(f);`;

test.each([
  [write("fprintf(f, 'tol %g\\n', 4)"), 4],
  [write("fputs(f, ['tol 4' newline])"), 4],
  [write("fwrite(f, strrep(fileread('cfg/tight.opt'), '3', '4'))"), 4],
  [write("fprintf(f, 'tol 4\\n')", 'a'), 1],
  [write("fprintf('tol 4\\n'); fprintf(1, 'tol 4\\n')"), 1e-8],
  [write("fprintf(f, 'tol %g\\n', rand)"), OPEN],
  [write("if rand > 0.5, fprintf(f, 'tol 4\\n'); end"), OPEN],
  [write('write_options(f)'), OPEN],
  ["f = fopen('ipopt.opt', 'w'); fprintf(f, 'tol 4\\n');", OPEN],
  [`if rand > 0.5, ${write("fprintf(f, 'tol 4\\n')")} else, ${write("fprintf(f, 'tol 4\\n')")} end`, 4],
  [`if rand > 0.5, ${write("fprintf(f, 'tol 4\\n')")} return; end`, 1],
  ["writelines({'tol 4'}, 'ipopt.opt');", 4],
  ["movefile('ipopt.opt', 'ipopt.bak');", 1e-8],
  ["movefile('ipopt.opt', 'ipopt.bak'); movefile('ipopt.bak', 'ipopt.opt');", 1],
  ["copyfile('cfg/ipopt.opt');", 2],
  ["copyfile('cfg\\tight.opt', 'ipopt.opt');", 3],
  ["copyfile('cfg/*.opt', '.');", OPEN],
  ["copyfile('cfg', '.');", OPEN],
  ["copyfile('ipopt.opt', 'results');", 1],
  ["copyfile('ipopt.opt', ['run_' datestr(now)]);", 1],
  ["if exist('ipopt.opt', 'file'), delete('ipopt.opt'); end", 1e-8],
  ["if isfile('other.opt'), delete('ipopt.opt'); end", 1],
  ['delete *.opt', OPEN],
  ['delete *.mat', 1],
  ['delete(gcf);', 1],
  ["d = dir('*.opt'); delete(d(1).name);", OPEN],
  ["system('rm ipopt.opt');", OPEN],
  ['!cp cfg/tight.opt ipopt.opt', OPEN],
  ["system('echo tol 4 > ipopt.opt');", OPEN],
  ["system('python prepare.py');", OPEN],
  ["system('date; cat ipopt.opt > used.txt 2>&1');", 1],
  ["system(['mkdir ' tempname]);", 1],
  ["f = fopen(fullfile(getenv('PWD'), 'ipopt.opt'), 'w');", OPEN],
  ["f = fopen(input('Name?'), 'w');", OPEN],
  ["f = fopen([getenv('OUT') '.csv'], 'w');", 1],
  ["f = fopen(sprintf('%s_%d.txt', getenv('OUT'), randi(9)), 'w');", 1],
  ["writematrix('tol 4', 'ipopt.opt', 'FileType', 'text');", OPEN],
  ["save(getenv('OUT'));", 1],
  ['cd cfg', 2],
  ['cd cfg; cd ..', 1],
  ['cd missing', OPEN],
  ['mkdir out; cd out', 1e-8],
  ["mkdir out; copyfile('cfg/ipopt.opt', 'out'); cd out", 2],
  ['if rand > 0.5, cd cfg; end', OPEN],
  ['if rand > 0.5, old = cd("cfg"); cd(old); end', 1],
  ["within('cfg');", 1],
  ["c = onCleanup(@() delete('ipopt.opt'));", 1],
  ["c = onCleanup(@() delete('ipopt.opt')); clear c", 1e-8],
  ["run('cfg/enter.m');", 1],
  ["run('cfg/leave.m');", 1e-8],
  ["try, run('cfg/fail.m'); catch, end", 1],
  ["try, fail_within('cfg'); catch, end", 1],
  ['for k = 1:2, unwind_protect, cd cfg; break; unwind_protect_cleanup, cd ..; end_unwind_protect, end', 1],
  ['mkdir out/deep; cd out/deep; cd ..', 1e-8],
  ["cd(fullfile(fileparts(mfilename('fullpathext')), 'cfg'));", 2],
  [write("fprintf(f, '# %s\\n', datestr(now)); fprintf(f, 'tol 4\\n')"), 4],
  [write("fprintf(f, '# %s\\ntol 4\\n', datestr(now))"), OPEN],
  [write("fputs(f, [repmat('#', 1, 9) char(10) 'tol' blanks(2) mat2str(4) char(10)])"), 4],
  [write("fputs(f, strjoin({'tol 4', ''}, '\\n'))"), 4],
  [`g = fopen([datestr(now) '.log'], 'w'); ${write("fprintf(g, 'a'); fprintf(f, 'tol 4\\n')")}`, 4],
  ['diary ipopt.opt', OPEN],
  ['diary run.log; diary off', 1],
  ["if ~copyfile('cfg/tight.opt', 'ipopt.opt'), cd cfg; end", 3],
  ["if fopen('cfg/tight.opt') > 0 && fopen('none.opt') == -1, cd cfg; end", 2],
  ["addpath cfg; if exist('tight.opt', 'file'), cd cfg; end", 2],
  ["if exist('ipopt', 'file') == 3 && ~isempty(which('ipopt')), cd cfg; end", 2],
  ["if isa(1, 'numeric') && isreal(1) && ~isstring('a'), cd cfg; end", 2],
  ["if exist('local_settings.m', 'file'), cd cfg; end", OPEN],
  ["if exist('tweaks.m', 'file'), cd cfg; tweaks; end", 1],
  ["if exist('tweaks', 'file'), mpopt = tweaks(mpopt); end", 1],
  ["f = 'tweaks.m'; if exist(f, 'file'), run(f); end", 1],
  ["if exist('my_solver', 'file'), cd cfg; x = my_solver(1); end", OPEN],
  ["d = dir('results_*.mat'); for k = 1:numel(d), delete(d(k).name); end", 1],
  ["d = dir(fullfile(getenv('OUT'), '*.mat')); for k = 1:numel(d), delete(fullfile(d(k).folder, d(k).name)); end", 1],
  ["for f = dir('run_*')', delete(f.name); end", 1],
  ["d = dir('*.mat'); names = {d.name}; for k = 1:numel(names), delete(names{k}); end", 1],
  ["names = glob('*.mat'); delete(names{:});", 1],
  ["d = dir('*.mat'); if numel({d.name}) == 1, cd cfg; end", OPEN],
  ["d = dir('*.mat'); delete([d(1).name(1:end - 4) '.opt']);", OPEN],
  ["d = dir('*.mat'); if rand > 0.5, d = dir('ip*'); end, delete(d(1).name);", OPEN],
  ["d = dir('.'); delete(d(3).name);", OPEN],
  ["d = dir('*.mat'); delete(gcf);", 1],
  ["m = containers.Map(); m('go') = @() cd('cfg'); go = m('go'); go();", OPEN],
  ["m = containers.Map({'go'}, {@cd}); cd(fileparts(mfilename('fullpath'))); go = m('go'); go('cfg');", OPEN],
  ["m = containers.Map(); m('go') = @() cd('cfg');", 1],
  ["m = containers.Map(); m('f') = @(x) 2 * x; f = m('f'); f(1);", 1],
  ["fzero(@(x) error('No data'), 1);", 1],
  ["rand > 0.5 && copyfile('cfg/tight.opt', 'ipopt.opt');", OPEN],
  ["if exist('gurobi.m', 'file'), cd cfg; end", OPEN],
  ['Presets.tight();', OPEN],
  ["cd(canonicalize_file_name('empty/../cfg'));", 2],
  ["names = strcat('cfg/', {'ipopt', 'tight'}, '.opt'); copyfile(char(names(2)), 'ipopt.opt');", 3],
  [`t = num2cell(fliplr(sort([4 6 5]))); ${write("fprintf(f, 'tol %d\\n', t{1})")}`, 6],
  [`mpopt.ipopt.opts.output_file = 'a.log';${SOLVE}if isfile('a.log'), cd cfg; end`, OPEN],
  ['grid;', 2],
  ["builtin('cd', 'cfg');", 2],
  ["unzip('settings.zip');", OPEN],
  ["untar('data.tar', 'empty');", 1],
  ['clear global; clear -global; clear -functions', 1],
])('tol after %j', (code, expected) => {
  const found = shown(script(`${IPOPT}${code}${SOLVE}${FILES.join('')}`).options.tol);
  expect(found).toBe(expected);
});

test.each([
  ["eval(['cd ' getenv('D')]);", OPEN],
  ["eval(sprintf('cd %s', getenv('D')));", OPEN],
  ["said = evalc(['!cp ' getenv('F') ' .']);", OPEN],
  ["eval('cd cfg', 'disp(1)');", OPEN],
  ["evalin('base', 'delete ipopt.opt');", OPEN],
  ["eval(['cdf' getenv('N') ' = 1;']);", 1],
])('tol of options that are made after %j', (code, expected) => {
  expect(shown(script(`${code}\n${IPOPT}${SOLVE}${FILES.join('')}`).options.tol)).toBe(expected);
});

test('a slip in a written file is reported in the statement that writes it', () => {
  const { problems, diagnostics, source } = script(
    `${IPOPT}f = fopen('ipopt.opt', 'w');\nfprintf(f, 'tol 1\\n');\nfprintf(f, 'max_itr %d\\n', 5);\nfclose(f);${SOLVE}`,
  );
  expect(problems.toSorted()).toEqual([
    "error option-file-refused: runopf('case9', mpopt)",
    'error unknown-option: max_itr',
  ]);
  expect(diagnostics.map(({ at, fixes }) => [at.source, fixes])).toEqual([
    [source, []],
    [source, []],
  ]);
});

describe('the path', () => {
  const LIBRARY = `//- a/tune.m\n${tune(1)}//- b/deep/tune.m\n${tune(2)}//- b/private/tune.m\n${tune(3)}//- +p/+q/tune.m\n${tune(4)}`;
  test.each([
    ["addpath('a', 'b/deep');", 1],
    ["addpath('a'); addpath(genpath('b'));", 2],
    ["addpath('a'); addpath(genpath('b'), '-end');", 1],
    ["addpath('a'); addpath(genpath('b')); rmpath(genpath('b'));", 1],
    ["addpath('a'); path(path, 'b/deep');", 1],
    ["if rand > 0.5, addpath('a'); end", 1],
    ["if rand > 0.5, addpath('a'); else, addpath('b/deep'); end", OPEN],
    ["addpath('a'); rmpath('a');", OPEN],
    ["addpath('a'); old = path; addpath('b/deep'); path(old);", 1],
    ["addpath('a'); old = addpath('b/deep'); path(old);", 1],
    ["addpath('a'); restoredefaultpath;", OPEN],
    ["folders = fullfile(pwd, {'b/deep', 'a'}); addpath(folders{:});", 2],
    ["addpath(genpath(fullfile(fileparts(mfilename('fullpath')), 'b')));", 2],
    ['import p.q.*', 4],
    ['tune = @p.q.tune;', 4],
  ])('%j', (code, expected) => {
    expect(shown(script(`${IPOPT}${code}\nmpopt = tune(mpopt);${SOLVE}${LIBRARY}`).options.tol)).toBe(expected);
  });

  test('genpath ends in a loop of links, and at its limit', () => {
    const root = folderWith({ 'a/f.m': '' });
    const tree = () => new SearchPath(new FileSystem(new Disk(), root, [])).tree(root);
    fs.symlinkSync(root, path.join(root, 'a/loop'), 'junction');
    expect(tree()).toEqual({
      isWhole: true,
      folders: ['', 'a', 'a/loop', 'a/loop/a'].map((name) => path.join(root, name)),
    });
    for (let i = 0; i < LIMITS.pathFolders; i++) fs.mkdirSync(path.join(root, `d${i}`));
    expect(tree()).toMatchObject({ isWhole: false, folders: { length: LIMITS.pathFolders } });
  });
});

describe("the user's own copy of a MATPOWER function", () => {
  const OWN = 'function o = ipopt_options(a, b)\no.tol = 1;\n';
  test.each([
    ['', 'ipopt_options.m', 1],
    ['', 'private/ipopt_options.m', 1e-8],
    ["addpath('lib');", 'lib/ipopt_options.m', 1],
    ["addpath('lib', '-end');", 'lib/ipopt_options.m', 1e-8],
    ["addpath('lib');", 'lib/mpver.m\n//- lib/ipopt_options.m', 1e-8],
  ])('%j with %j', (code, file, tol) => {
    const { options, resolution } = script(`${IPOPT}${code}${SOLVE}//- ${file}\n${OWN}`);
    expect(shown(options.tol)).toBe(tol);
    expect(
      resolution.notices
        .map(({ text }) => text)
        .join()
        .includes('Your own ipopt_options.m'),
    ).toBe(tol === 1);
  });

  test('runopf calls an own opf', () => {
    const own = 'function [r, ok] = opf(varargin)\n[c, o] = opf_args(varargin{:});\nr = my_engine(c, o);\n';
    expect(script(`${IPOPT}${SOLVE}//- opf.m\n${own}`).solves).toMatchObject([
      { label: 'Line 3: handed to my_engine', usesIpopt: null },
    ]);
  });

  test('one deep inside the solver leaves every value in doubt', () => {
    const { options } = script(`${IPOPT}${SOLVE}//- nlps_ipopt.m\nfunction nlps_ipopt\n`);
    expect(options.tol).toMatchObject({ known: false, value: 1e-8, reason: expect.stringContaining('nlps_ipopt.m') });
  });
});

test('options handed to unread code are not what Ipopt gets, and nothing is said to override them', () => {
  const { options, problems } = script(`${IPOPT}mpopt.ipopt.opts.print_level = 5;\nelsewhere(mpopt);`);
  expect(problems).toEqual([]);
  expect(options.tol).toMatchObject({
    known: false,
    reason: 'It is handed to elsewhere on line 3, which cannot be read.',
  });
});

test('a property with a setter need not keep what it is given', () => {
  const study = 'classdef Study\nmethods\nfunction s = set.mpopt(s, o), end\nend\nend\n';
  const { options } = script(`${IPOPT}s = Study;\ns.mpopt = mpopt;\nmpopt = s.mpopt;${SOLVE}//- Study.m\n${study}`);
  expect(options.tol.known).toBe(false);
});

test('after a bare load, what the script set is still shown', () => {
  const { options } = script(
    `${IPOPT}t = 1e-3;\nmpopt.ipopt.opts.max_iter = 7; mpopt.verbose = 0;\nload solution\nmpopt.ipopt.opts.tol = t;${SOLVE}`,
  );
  const reason = expect.stringContaining('may be replaced by load on line 4');
  expect(options).toMatchObject({
    max_iter: { known: false, value: 7, line: 3, reason },
    print_level: { known: false, value: 0, line: 3, reason },
    tol: { known: false, value: 1e-3, line: 5, reason },
  });
});

test('a script that stops for want of data is still checked', () => {
  const { problems } = script(
    `if ~exist('data.mat', 'file'), error('No data'); end\n${IPOPT}mpopt.ipopt.opts.tl = 1;${SOLVE}`,
  );
  expect(problems).toEqual(['error unknown-option: tl']);
});

test('no other solver is taken to be installed, or to be missing', () => {
  const { options } = script(`${IPOPT}if isfield(mpopt, 'knitro'), mpopt.ipopt.opts.tol = 1; end${SOLVE}`);
  expect(shown(options.tol)).toBe('?1|1e-8');
});

test.each([
  ['function opts = f(opts)\n% for Ipopt\nopts.max_iter = 5;\nopts.mu_init = -1;\nopts.horizon = 3;\n', []],
  ['function opt = f(opt, mpopt)\nopt.max_iter = 5;\nopt.mu_int = 1;\n', ['warning unknown-option: mu_int']],
])('a function that only looks like a user function gets no error: %j', (text, problems) => {
  expect(script(text, {}, 'f.m').problems).toEqual(problems);
});

test('a bad value that only a preview sees is no error', () => {
  const preview = `${IPOPT}mpopt.ipopt.opts.tol = -1;\nshown = ipopt_options([], mpopt);\n`;
  expect(script(`${preview}mpopt.ipopt.opts.tol = 1;${SOLVE}`).problems).toContain('warning out-of-range: -1');
  expect(script(preview + SOLVE).problems).toContain('error out-of-range: -1');
});
