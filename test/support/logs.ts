import fs from 'node:fs';
import { explain } from '../../server/src/logs/explain';
import { readLog } from '../../server/src/logs/reader';
import { decode } from '../../server/src/text/encoding';

export const recordedLog = (name) => decode(fs.readFileSync(`test/recorded/logs/${name}.log`)).text;

/** Each run of a log, with `current` standing for an option file beside it. */
export function explained(text, current = {}) {
  const values = Object.entries(current).map(([name, value]) => [
    name,
    { value, source: 'option-file', origin: 'a file' },
  ]);
  return readLog(text).map((run) => explain(run, new Map(values)));
}

export const judged = ({ tests }, met) => tests.filter((test) => test.met === met).map(({ option }) => option);
