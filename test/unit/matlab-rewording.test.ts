/** Comments, blank lines and the names of variables never change what a MATLAB script resolves to. */
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mayConcernIpopt } from '../../server/src/features/scripts/analyse';
import { Lexer } from '../../server/src/languages/matlab/syntax/lexer';
import { parse } from '../../server/src/languages/matlab/syntax/parser';
import { HELPERS, programs } from '../octave/effects';
import { seeded } from '../support/generators';
import { IPOPT, script, shown, SOLVE } from '../support/project';

const COMMENT = `% ipopt mpopt runopf(c) dir('*') cd cfg; eval(x); fopen('ipopt.opt', 'w') opt.max_iter = 5;
%{
classdef A < handle
# endif
%}
`;

function tokensOf(text) {
  const lexer = new Lexer(text);
  const tokens = [];
  for (lexer.restartAt(0); lexer.token.type !== 'eof';) tokens.push(lexer.advance());
  return tokens;
}

function withComments(text) {
  return text.replace(/(?<!\.\.\..*|^\s*[%#]\{[^}]*)\n/gm, `\n\n${COMMENT}`);
}

function withoutComments(text) {
  return text.replace(/^[ \t]*%(?![{}]| ipopt-).*\n/gm, '');
}

/** Those that are assigned, and that no text spells and no function is named after. */
function variablesIn(files) {
  const all = Object.values(files).flatMap(tokensOf);
  const texts = all.filter(({ type }) => type === 'string').map(({ text }) => text);
  const commands = Object.values(files).flatMap((text) => text.match(/^\s*(?:clear\w*|load|save) .*/gm) ?? []);
  const functions = Object.values(files).flatMap((text) => parse({ path: 'a.m', text }).functions);
  const taken = new Set([
    ...[...texts, ...commands, ...Object.keys(files)].flatMap((text) => text.split(/\W+/)),
    ...functions.map(({ name }) => name.name),
    'varargout',
    'varargin',
  ]);
  const isAssigned = (token, i) =>
    token.type === 'name' && all[i + 1]?.text === '=' && !/^[.(,]$/.test(all[i - 1]?.text);
  return new Set(all.flatMap((token, i) => (isAssigned(token, i) && !taken.has(token.text) ? token.text : [])));
}

function renaming(newName) {
  return (text, files) => {
    const names = [...variablesIn(files)];
    return tokensOf(text).reduceRight((renamed, { type, text: name, start, end }) => {
      if (type !== 'name' || !names.includes(name) || text[start - 1] === '.') return renamed;
      return renamed.slice(0, start) + newName + names.indexOf(name) + renamed.slice(end);
    }, text);
  };
}

function answerFor({ 'main.m': main, ...others }) {
  const project = Object.entries(others).map(([name, text]) => `\n//- ${name}\n${text}`);
  const { solves, diagnostics, context, source, analysis } = script(main + project.join(''));
  return {
    isLookedAt: mayConcernIpopt(context, source) && analysis.concernsIpopt,
    solves: solves.map(({ usesIpopt, options }) => [
      usesIpopt,
      Object.entries(options).map(([name, one]) => [name, shown(one)]),
    ]),
    diagnostics: diagnostics.map(({ severity, code }) => `${severity} ${code}`),
  };
}

function expectSameAnswers(files) {
  const expected = answerFor(files);
  for (const reword of [withComments, withoutComments, renaming('v'), renaming('my_ipopt_mpopt_results')]) {
    const reworded = Object.entries(files).map(([name, text]) => [
      name,
      name.endsWith('.m') ? reword(text, files) : text,
    ]);
    expect(answerFor(Object.fromEntries(reworded)), reworded[0][1]).toEqual(expected);
  }
}

const folders = ['matpower-cases', 'programs', 'matlab-hosts'].flatMap((set) =>
  fs.readdirSync(`test/recorded/${set}`).map((name) => `test/recorded/${set}/${name}`),
);

test.each(folders)('%s', (folder) => {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => /\.(?:m|op\w)$/.test(name));
  expectSameAnswers(Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')])));
});

test.each([
  { 'main.m': `${IPOPT}delete(getenv('F'));${SOLVE}`, 'ipopt.opt': 'tol 1\n' },
  { 'main.m': `${IPOPT}x = Plain;\nx.o = mpopt;\nmpopt = x.o;${SOLVE}`, 'Plain.m': 'classdef Plain\nend\n' },
  { 'main.m': 'mpopt = settings;\nsolve_case(mpopt);\n', 'settings.m': `function mpopt = settings\n${IPOPT}` },
  { 'main.m': "mpopt = mpoption('verbos', 1);\n" },
  { 'main.m': `${IPOPT}tune;${SOLVE}`, 'tune.m': `x = [${'1 '.repeat(200_000)}];\nmpopt.verbose = 0;\n` },
])('the script %#', expectSameAnswers);

test('generated programs', () => {
  const solve = `\n${IPOPT}mpopt.ipopt.opts = struct('tol', a, 'mu_init', b, 'bound_push', g, 'mu_max', s.p);${SOLVE}`;
  for (const text of fc.sample(programs, seeded(20)))
    expectSameAnswers({ 'main.m': text + solve, ...HELPERS, 'inner/ipopt.opt': 'max_iter 7\n' });
});
