import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { tagsIn } from '../../server/src/logs/meanings';
import { readLog } from '../../server/src/logs/reader';
import { parseRow } from '../../server/src/logs/rows';
import { LIMITS } from '../../server/src/text/limits';
import { seeded } from '../support/generators';
import { explained, judged, recordedLog } from '../support/logs';

const LISTED = recordedLog('314-blocked-dual');
const UNLISTED = recordedLog('314-max-iter-no-list');
const SOLVED = recordedLog('314-success');
const ROW = '   1  1.6982239e+01 7.30e-01 1.02e+01  -1.0 6.11e-01    -  7.19e-02 1.00e+00f  1';
const summaries = (text) => explained(text).map(({ summary }) => summary);
const gist = (text) =>
  explained(text).map(({ summary, run }) => [summary, run.rows.map((row) => ({ ...row, line: 0 }))]);

describe('a log as people keep it', () => {
  test.each(
    Object.entries({
      CRLF: (text) => text.replaceAll('\n', '\r\n'),
      'doubled line ends': (text) => text.replaceAll('\n', '\r\r\n'),
      'a prefix that strips blanks': (text) => text.replace(/^ */gm, '12:00:01 [INFO] level = 3 run[7]: '),
      'quoted in a mail': (text) => text.replace(/^/gm, '> '),
      'colour codes': (text) => text.replace(/^.+$/gm, '\x1b[32m$&\x1b[0m'),
      'NULs and backspaces': (text) => '\0'.repeat(5000) + text.replaceAll('e', 'e\0').replaceAll('\n', '\b\n'),
      'a decimal comma': (text) => text.replace(/(\d)\.(\d+e[+-]|\d )/g, '$1,$2'),
      'three-digit exponents': (text) => text.replace(/(\.\d+e[+-])/g, '$10'),
      'trailing blanks': (text) => text.replaceAll('\n', '  \n'),
      'a long line of other output before each row': (text) => text.replace(/^ {3}\d /gm, `${'.'.repeat(9000)}$&`),
    }),
  )('%s', (_, change) => expect(gist(change(LISTED))).toEqual(gist(LISTED)));

  test('a paste may start at the header, at a row or at the exit', () => {
    const from = (start) =>
      explained(LISTED.slice(LISTED.indexOf(start))).map(({ run, status }) => [run.rows.length, status]);
    expect(['iter    obj', '   5  1.70', 'EXIT'].map(from)).toEqual(
      [8, 3, 0].map((rows) => [[rows, 'Maximum_Iterations_Exceeded']]),
    );
  });

  test('a run that was cut off takes nothing from the next', () => {
    const cut = SOLVED.slice(0, SOLVED.indexOf('   4  1.70'));
    for (const next of [LISTED, recordedLog('314-bad-file-name'), SOLVED.slice(SOLVED.indexOf('iter    obj'))])
      expect(summaries(cut + next)).toEqual([...summaries(cut), ...summaries(next)]);
  });

  test('a banner alone is a run at a low level', () => {
    const [{ summary, notes }] = explained('This program contains Ipopt\n');
    expect([summary, notes[0].changes[0].option]).toEqual([
      expect.stringContaining('print_level was below 3'),
      'print_level',
    ]);
  });

  test("another solver's look-alike is no run", () => {
    const other = SOLVED.replace(/This is Ipopt.*/, 'This is MadNLP version v0.8.0');
    expect(summaries(other + LISTED + other + SOLVED)).toEqual(summaries(LISTED + SOLVED));
    expect(summaries('EXIT: Locally optimal solution found.\n')).toEqual([]);
  });

  test("a run that ends on the model's own error says so", () => {
    const fault = "Error evaluating constraint 1: can't evaluate sqrt(-0.75).";
    for (const lines of [
      [ROW, fault],
      [fault, ROW],
    ])
      expect(summaries(lines.join('\n'))[0]).toContain(`in the model: ${fault}`);
    expect(summaries([ROW, fault, ROW].join('\n'))[0]).not.toContain(fault);
  });
});

test('fields that touch, and numbers that are none', () => {
  const row = parseRow(
    '10012r-1.0000003e+100 -nan(ind) 1.#INF00e+000 -111.1      inf  -4.0 1.00e+00 3.40e-02f112 Nhj Ldx',
    1,
  );
  expect(row).toMatchObject({ iter: 10012, restoration: true, objective: -1.0000003e100, inf_pr: NaN, lg_mu: -111.1 });
  expect(row).toMatchObject({ d_norm: Infinity, lg_rg: -4, step: 'f', ls: 112, info: 'Nhj Ldx' });
  expect(tagsIn('Nhj LdxRF+ sigma=1.0e-02 Ws').map(({ text }) => text)).toEqual([
    'Nhj',
    'L',
    'dx',
    'R',
    'F+',
    'sigma=1.0e-02',
    'Ws',
  ]);
});

describe('where a limit comes from', () => {
  const tol = (text, current?) => explained(text, current)[0].tests[0];

  test("the log's list beats the files of today, even for an option that it leaves out", () => {
    const { tests } = explained(LISTED, { tol: 1e-20, compl_inf_tol: 1e-20 })[0];
    expect([tests[0], tests[3]]).toMatchObject([
      { limit: 0.01, source: 'log' },
      { limit: 1e-4, source: 'assumed' },
    ]);
  });

  test('without a list, the file beats the echo of the command line, and that beats the default', () => {
    const echoed = `Ipopt 3.14.19: max_iter=7\ntol=1e-7\n${UNLISTED}`;
    expect([tol(UNLISTED), tol(echoed), tol(echoed, { tol: 1e-9 })].map(({ limit }) => limit)).toEqual([
      1e-8, 1e-7, 1e-9,
    ]);
    expect(explained(UNLISTED, { tol: 1e-9 })[0].summary).toContain('going by the files as they are now');
  });

  test('a limit that the exit contradicts is not believed', () => {
    expect(tol(SOLVED, { tol: 1e-15 })).toMatchObject({ met: true, limit: undefined });
    const [loosenedSince] = explained(UNLISTED, { tol: 1e-3 });
    expect([judged(loosenedSince, true), loosenedSince.summary]).toEqual([[], expect.stringContaining('cannot tell')]);
  });

  test('a value that only a run can tell, or that GAMS hides, leaves the test open', () => {
    expect(tol(UNLISTED, { tol: undefined }).met).toBeUndefined();
    expect(judged(explained(`GAMS 45.1.0\n${LISTED}`)[0], undefined)).toEqual(['constr_viol_tol']);
  });

  test('a square problem without a version line is placed by its final table', () => {
    const missed = (name) => judged(explained(recordedLog(name).replace(/This is Ipopt.*/, ''))[0], false);
    expect([missed('311-square-limit').length, missed('314-square-limit').length]).toEqual([2, 4]);
  });
});

describe('limits', () => {
  test.each([
    ['rows', () => `${ROW}\n`.repeat(LIMITS.logRows + 1), 'more rows'],
    ['runs', () => 'EXIT: Restoration Failed!\n'.repeat(LIMITS.logRuns + 1), 'more runs'],
    ['bytes', () => ' '.repeat(LIMITS.logBytes + 1), 'larger than'],
  ])('too many %s are refused', (_, text, problem) => expect(readLog(text()).problem).toContain(problem));

  test.each(['1', ' ', '1.0e+00 ', 'a = ', '\0'])('a line of 20 MB of %j hides no run', (unit) => {
    expect(summaries(`${unit.repeat(20e6 / unit.length)}\n${LISTED}`)).toEqual(summaries(LISTED));
  });
});

test('other output between the lines changes nothing', () => {
  const lines = recordedLog('314-several').split('\n');
  const inserts = fc.array(fc.tuple(fc.nat(lines.length), fc.string()), { maxLength: 30 });
  fc.assert(
    fc.property(inserts, (all) => {
      // Ipopt prints a list of options in one piece.
      const noisy = lines.flatMap((line, i) => [
        ...all.flatMap(([at, text]) => (at === i && !/ = |^$/.test(line) ? text : [])),
        line,
      ]);
      expect(gist(noisy.join('\n'))).toEqual(gist(lines.join('\n')));
    }),
    seeded(100),
  );
});
