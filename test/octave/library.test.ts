import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parse } from '../../server/src/languages/matlab/syntax/parser';
import { decode } from '../../server/src/text/encoding';

test("every file of Octave's own library parses whole", () => {
  const folder = execFileSync('octave-cli', ['--norc', '--eval', "disp(__octave_config_info__('fcnfiledir'))"], {
    encoding: 'utf8',
    stdio: 'pipe',
  }).trim();
  const files = fs.readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.m'));
  const failed = files.filter(
    (file) => parse({ path: file, text: decode(fs.readFileSync(path.join(folder, file))).text }).skipped.length > 0,
  );
  expect(files.length).toBeGreaterThan(1000);
  expect(failed).toEqual([]);
});
