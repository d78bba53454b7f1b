/** Logs of Ipopt 3.11.9 and 3.14.19, against what the library reported while it printed them. */
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { settingOf } from '../../server/src/logs/advice/advice';
import { explained, judged, recordedLog } from '../support/logs';

const CASES = Object.entries(JSON.parse(fs.readFileSync('test/recorded/logs/expected.json', 'utf8')));

function expectRow(row, { objective, inf_pr, inf_du, ...exact }) {
  expect(row).toMatchObject(exact);
  for (const [column, value] of Object.entries({ objective, inf_pr, inf_du }))
    expect(Math.abs(row[column] - value), column).toBeLessThanOrEqual(0.01 * Math.abs(value));
}

test.each(CASES)('%s', (name, expected) => {
  const runs = explained(recordedLog(name));
  expect(runs).toHaveLength(expected.length);
  for (const [i, explanation] of runs.entries()) {
    const { run, status } = explanation;
    const { version, iterations, options, rows, lastRow, blockedBy, endedInRestoration, printsExit } = expected[i];
    const listed = run.userOptions?.map(({ name, value }) => `${name}=${value}`).join(' ');
    expect([run.version ?? null, run.iterations ?? null, listed ?? null]).toEqual([version, iterations, options]);
    if (printsExit || status) expect(status).toBe(expected[i].status);
    expect(run.rows).toHaveLength(rows);
    if (lastRow) expectRow(run.rows.at(-1), lastRow);
    if (endedInRestoration) expect(judged(explanation, undefined)).toEqual(['tol', 'dual_inf_tol', 'compl_inf_tol']);
    else if (blockedBy && options) {
      const open = judged(explanation, undefined);
      expect(open).toEqual(options.includes('mu_target') ? ['compl_inf_tol'] : []);
      expect(judged(explanation, false)).toEqual(blockedBy.filter((option) => !open.includes(option)));
    }
  }
});

test('what is said about each', async () => {
  const said = CASES.flatMap(([name]) => [
    `# ${name}`,
    ...explained(recordedLog(name)).flatMap(({ summary, advice, notes }) => [
      summary,
      ...[...advice, ...notes.filter(({ changes }) => changes[0]?.option !== 'print_user_options')].map(
        (one) => `  - ${one.kind}: ${one.text}${settingOf(one) ? ` [${settingOf(one)}]` : ''}`,
      ),
    ]),
    '',
  ]);
  await expect(said.join('\n')).toMatchFileSnapshot('snapshots/logs.txt');
});
