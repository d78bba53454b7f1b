/** Writes catalog/cures.json from a folder of failed runs, and prints how well it does. CONTRIBUTING.md has the format. */
import fs from 'node:fs';
import path from 'node:path';
import { parseConfig } from '../server/src/features/config';
import { createContext } from '../server/src/features/context';
import { factsOfRuns, runsIn } from '../server/src/features/logs';
import { Disk } from '../server/src/io/disk';
import { crossValidate, recordedRun, recordOf, triesNeeded, type RecordedRun, type Rerun } from './cure-record';

const RECORD_FILE = 'catalog/cures.json';

async function readRun(folder: string): Promise<RecordedRun> {
  const log = path.resolve(folder, 'run.log');
  const runs = runsIn([{ text: fs.readFileSync(log, 'utf8') }]);
  if ('problem' in runs) throw new Error(`${log} ${runs.problem}.`);
  const [facts] = await factsOfRuns(createContext(parseConfig({}).config, new Disk(), undefined), log, runs);
  const text = fs.readFileSync(path.join(folder, 'reruns.json'), 'utf8');
  const { problem, reruns } = JSON.parse(text) as { problem?: string; reruns?: Rerun[] };
  if (!facts || !problem || !reruns) throw new Error(`${folder}: reruns.json needs a problem and its reruns.`);
  return recordedRun(problem, facts, reruns);
}

function report(title: string, tries: readonly number[]): void {
  const within = (most: number): number => tries.filter((needed) => needed <= most).length;
  console.log(
    `${title}: of ${tries.length} runs, the first cure solves ${within(1)} and the first three ${within(3)}.`,
  );
}

async function main(): Promise<void> {
  const [folder] = process.argv.slice(2);
  if (!folder) throw new Error('Usage: npm run record-cures -- FOLDER');
  const runs: RecordedRun[] = [];
  for (const name of fs.readdirSync(folder).sort()) runs.push(await readRun(path.join(folder, name)));
  const record = recordOf(runs);
  const oneLine = (tally: string): string => tally.replace(/\s*\n\s*/g, ' ');
  fs.writeFileSync(RECORD_FILE, `${JSON.stringify(record, null, 2).replace(/\{\s+"setting"[^}]*\}/g, oneLine)}\n`);
  report(
    'On the runs that made the record',
    runs.map((run) => triesNeeded(run, record)),
  );
  report(`Leaving out each of ${new Set(runs.map(({ family }) => family)).size} families in turn`, crossValidate(runs));
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
