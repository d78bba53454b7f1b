import { describe, expect, test } from 'vitest';
import cases from '../recorded/reader-cases.json';
import { optionFile } from '../support/project';

const asStored = (text) => (/^[-+.\de]+$/.test(text) ? Number(text) : text);

describe.each(cases)('what real builds made of $latin1', ({ latin1, results }) => {
  test.each(results.flatMap((result) => result.versions.map((version) => ({ version, ...result }))))(
    '$version',
    ({ version, loads, complains, options }) => {
      const file = optionFile(Buffer.from(latin1, 'latin1'), { version });
      const severities = file.diagnostics.map(({ severity }) => severity);
      expect(file.loads).toBe(loads);
      expect(severities.includes('error')).toBe(!loads);
      if (loads)
        expect(file.stored).toEqual(
          Object.fromEntries(Object.entries(options).map(([name, text]) => [name, asStored(text)])),
        );
      if (complains) expect(severities).toContain('warning');
    },
  );
});
