/** Real logs, cut, spliced and overwritten at random. */
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseConfig } from '../../server/src/features/config';
import { createContext } from '../../server/src/features/context';
import { openDocument } from '../../server/src/features/documents';
import { logPanelData } from '../../server/src/features/logs';
import { MARKDOWN } from '../../server/src/features/markup';
import { offsetOf } from '../../server/src/text/source';
import { seeded } from '../support/generators';
import { explained, recordedLog } from '../support/logs';
import { filesInMemory } from '../../server/src/text/memory-files';
import { optionFile } from '../support/project';

const LOGS = fs
  .readdirSync('test/recorded/logs')
  .flatMap((name) => (name.endsWith('.log') ? recordedLog(name.slice(0, -4)) : []));
const ODD_FIGURES = ['nan', '-inf', '0.00e+00', '1.00e+308', '9.99e+999', '-1.00e-320'];

const pieces = fc.tuple(
  fc.constantFrom(...LOGS),
  fc.nat(4000),
  fc.nat(9000),
  fc.constantFrom(...ODD_FIGURES),
  fc.nat(20),
);
const mangled = fc
  .array(
    fc.oneof(
      pieces.map(([log, start, length]) => log.slice(start, start + length)),
      pieces.map(([log, , , odd, rate]) =>
        log.replace(/\d\.\d+e[+-]\d+/g, (figure, at) => (at % (rate + 2) === 0 ? odd : figure)),
      ),
      fc.string({ unit: 'binary' }),
    ),
    { maxLength: 4 },
  )
  .map((parts) => parts.join(''));

const context = createContext(parseConfig({}).config, filesInMemory(new Map()), undefined);

test('every range lies in the log', async () => {
  await fc.assert(
    fc.asyncProperty(mangled, fc.array(fc.nat(), { minLength: 20 }), async (text, offsets) => {
      const source = { path: 'untitled:1', text };
      const log = await openDocument(context, source, 'ipopt-log');
      const spans = [
        ...log.lenses().map(({ span }) => span),
        ...log
          .outline()
          .map(({ range }) => ({ start: offsetOf(source, range.start), end: offsetOf(source, range.end) })),
        ...offsets.flatMap((offset) => log.hover(offset % (text.length + 1), MARKDOWN)?.span ?? []),
      ];
      expect(spans.filter(({ start, end }) => !(start >= 0 && start <= end && end <= text.length))).toEqual([]);
    }),
    seeded(200),
  );
});

test("the panel's data survives JSON, and its iterations rise", async () => {
  await fc.assert(
    fc.asyncProperty(mangled, async (text) => {
      const view = await logPanelData(
        context,
        { path: path.resolve('/project/run.log'), parts: [{ text }] },
        { compared: 0 },
        String,
      );
      if (view.problem) return;
      const { iter, inf_pr, objective } = view.shown.curves;
      expect([...inf_pr, ...objective].filter((value) => value !== null && !Number.isFinite(value))).toEqual([]);
      expect(iter.filter((value, i) => value <= iter[i - 1])).toEqual([]);
      expect(JSON.stringify([view.summary, view.advice, view.tests])).not.toContain('undefined');
    }),
    seeded(300),
  );
});

test('advice is short, and sets only what that Ipopt accepts', () => {
  fc.assert(
    fc.property(mangled, (text) => {
      for (const { advice, notes, status, missed } of explained(text)) {
        expect(
          advice.filter(({ kind, changes, isAlwaysShown }) => kind === 'cure' && changes[0] && !isAlwaysShown).length,
        ).toBeLessThanOrEqual(4);
        if (status === 'Solve_Succeeded') expect(missed).toEqual([]);
        for (const { option, value } of [...advice, ...notes].flatMap(({ changes }) => changes))
          expect(optionFile(`${option} ${value}\n`).loads, `${option} ${value}`).toBe(true);
      }
    }),
    seeded(300),
  );
});
