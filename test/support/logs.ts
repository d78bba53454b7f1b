import fs from 'node:fs';
import { adviceFor } from '../../server/src/logs/advice';
import { factsOf } from '../../server/src/logs/facts';
import { notesOn } from '../../server/src/logs/notes';
import { readLog } from '../../server/src/logs/reader';
import { verdictOf } from '../../server/src/logs/verdict';
import { decode } from '../../server/src/text/encoding';

export const recordedLog = (name) => decode(fs.readFileSync(`test/recorded/logs/${name}.log`)).text;

/** The example that ends as locally infeasible, and its run with the first cure. */
export const INFEASIBLE = fs.readFileSync('examples/rescue/ipopt.out', 'utf8');
export const SOLVED_RERUN = fs.readFileSync('test/recorded/reruns/rescue-solved.log', 'utf8');

export const withoutList = (log) => log.replace(/List of user-set options:\s+Name.*\n(?:.* = .*\n)+/, '');

/** Adds to the log's list of options. */
export const withOptions = (log, options) =>
  log.replace(
    / used\n/,
    (head) => head + Object.entries(options).reduce((all, pair) => `${all}  ${pair.join(' = ')}  yes\n`, ''),
  );

/** Each run of a log, with `current` standing for an option file beside it. */
export function explained(text, current = {}) {
  const values = Object.entries(current).map(([name, value]) => [
    name,
    { value, source: 'option-file', origin: 'a file' },
  ]);
  return readLog(text).map((run) => {
    const facts = factsOf(run, { options: new Map(values) });
    return { ...facts, summary: verdictOf(facts), advice: adviceFor(facts), notes: notesOn(facts) };
  });
}

export const judged = ({ tests }, met) => tests.filter((test) => test.met === met).map(({ option }) => option);
