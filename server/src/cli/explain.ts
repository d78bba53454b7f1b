import path from 'node:path';
import { factsOfRuns, partsOf, runsIn, type PlacedFacts } from '../features/logs';
import { Disk } from '../io/disk';
import { readStandardInput } from '../io/standard-input';
import { mayHoldOutput } from '../logs/recognise';
import { compare, resultOf } from '../logs/rerun';
import { LIMITS } from '../text/limits';
import { isNotebook } from '../text/notebook';
import type { Invocation } from './arguments';
import { headlineOf, jsonOfRun, linesOfRun } from './explain-output';
import { expand, STANDARD_INPUT, type Input } from './inputs';
import type { Line } from './lines';
import { EXIT, type Outcome } from './outcome';
import { UsageError } from './usage-error';

interface Failure {
  readonly problem: string;
  readonly isEmpty?: boolean;
}

async function runsOf({ context }: Invocation, { path: given, problem }: Input): Promise<PlacedFacts[] | Failure> {
  if (problem) return { problem };
  const file = given === STANDARD_INPUT ? undefined : path.resolve(given);
  // A Disk keeps what it has read, which a sweep has no room for.
  const source = file === undefined ? await readStandardInput(LIMITS.logBytes) : new Disk().read(file, LIMITS.logBytes);
  if (!source) return { problem: 'does not exist' };
  const parts = 'problem' in source ? source : partsOf(source);
  const runs = 'problem' in parts ? parts : runsIn(parts);
  return 'problem' in runs ? runs : factsOfRuns(context, file, runs);
}

function mayBeLog(file: string): boolean {
  return isNotebook(file) || mayHoldOutput(path.basename(file));
}

export async function explain(invocation: Invocation): Promise<Outcome> {
  const { operands, format, compare: isCompared } = invocation;
  if (operands.length === 0)
    throw new UsageError('explain needs a log, a notebook or a folder, or - for standard input.');
  if (isCompared && operands.length !== 2)
    throw new UsageError('--compare needs two logs: the old one, then the new one.');
  const lastRuns: PlacedFacts[] = [];
  const files: unknown[] = [];
  const blocks: Line[][] = [];
  const complaints: string[] = [];
  for (const given of operands) {
    const before = files.length;
    for (const input of given === STANDARD_INPUT ? [{ path: given }] : expand(given, invocation, mayBeLog)) {
      const isInFolder = input.path !== given;
      if (isCompared && isInFolder) throw new UsageError(`--compare needs two logs, and ${given} is a folder.`);
      const name = given === STANDARD_INPUT ? 'Standard input' : input.path;
      const runs = await runsOf(invocation, input);
      if ('problem' in runs) {
        if (isInFolder && runs.isEmpty) continue;
        complaints.push(`${name} ${runs.problem}.`);
        files.push({ path: input.path, runs: [], error: runs.problem });
        continue;
      }
      files.push({ path: input.path, runs: format === 'json' ? runs.map(jsonOfRun) : [] });
      if (isCompared) lastRuns.push(...runs.slice(-1));
      for (const run of runs) {
        const headline = headlineOf(name, run);
        blocks.push(isInFolder ? [headline] : [...(blocks.length > 0 ? [''] : []), headline, ...linesOfRun(run)]);
      }
    }
    if (files.length === before) complaints.push(`${given} has no file with an Ipopt run.`);
  }
  const [before, now] = lastRuns.map(resultOf);
  const comparison = before && now && compare(before, now);
  if (comparison) blocks.push(['', [[comparison.worse ? 'red' : 'bold', comparison.summary]]]);
  const exitCode = complaints.length > 0 ? EXIT.unusable : EXIT.clean;
  return { exitCode, json: { files, comparison }, isCompact: true, lines: () => blocks.flat(), complaints };
}
