import { expect, test } from 'vitest';
import { IPOPT, script, SOLVE } from '../support/project';

test.each([
  [
    "addpath(getenv('TOOLS'));",
    [
      'Assumed on line 2: this folder, which only a run can name, has no other version of a function that the script calls.',
    ],
  ],
  ["addpath(getenv('TOOLS'), '-end');", []],
  ["addpath('cfg'); old = path; path(old);", []],
  [
    "if exist('local_setup', 'file'), local_setup; end",
    ['Assumed on line 2: local_setup, which is not in sight, is in no toolbox either.'],
  ],
  ["if exist('data.mat', 'file'), x = 1; end", []],
  ...['eval', 'run'].map((name) => [
    `${name}(getenv('CODE'));`,
    [
      `Assumed on line 2: the code that only a run can give to ${name} leaves the working directory and the files alone.`,
    ],
  ]),
  ["delete(getenv('OLD'));", ['Assumed on line 2: what delete removes, which only a run can tell, is no option file.']],
  ["delete(gcp('nocreate'));", []],
])('an assumption is shown where it is used: %s', (code, notices) => {
  expect(script(`${IPOPT}${code}${SOLVE}`).resolution.notices.map(({ text }) => text)).toEqual(notices);
});
