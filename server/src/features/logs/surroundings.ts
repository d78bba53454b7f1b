/** Finds the option files and the solves beside a log, and the one that most likely made it. */
import path from 'node:path';
import { messageOf } from '../../logs/run';
import { listOf } from '../../logs/run-options';
import type { Analysis } from '../../model/analysis';
import { USUAL_OPTION_FILE } from '../../model/option-file-layer';
import { mayCallIpopt } from '../../model/solve';
import { LIMITS } from '../../text/limits';
import { isSamePath } from '../../text/paths';
import type { Context } from '../context';
import { kindByName } from '../documents/kind';
import { scriptsBeside } from '../documents/neighbours';
import { openStandalone } from '../documents/option-file';
import { analyseOptionFile } from '../option-files/analysis';
import { versionsIn } from '../scripts/analyse';
import { distinctSolves } from '../scripts/resolution';
import { basisOfFile, basisOfMissingFile, basisOfSolve, type Basis, type SolveBasis } from './basis';
import type { PlacedRun } from './runs';

export interface Surroundings {
  readonly files: readonly Basis[];
  readonly solves: readonly SolveBasis[];
  /** False when the folder has more scripts than we look at. */
  readonly isWhole: boolean;
}

function fileBasis(context: Context, file: string): Basis {
  const found = context.files.read(file, LIMITS.optionFileBytes);
  if (!found || 'problem' in found) return basisOfMissingFile({ path: file, problem: found?.problem });
  const opened = openStandalone(context, found);
  return basisOfFile(opened, analyseOptionFile(opened, versionsIn(context.config)));
}

function solvesOf(analysis: Analysis): SolveBasis[] {
  return distinctSolves(analysis).flatMap((solve, i) => (mayCallIpopt(solve) ? basisOfSolve(analysis, solve, i) : []));
}

export async function surroundingsIn(context: Context, folder: string): Promise<Surroundings> {
  const usual = path.join(folder, USUAL_OPTION_FILE);
  const others = (context.files.list(folder) ?? [])
    .filter(({ name, isFolder }) => !isFolder && kindByName(name) === 'option-file')
    .filter(({ name }) => !isSamePath(name, USUAL_OPTION_FILE))
    .slice(0, LIMITS.optionFilesBesideLog)
    .map(({ name }) => path.join(folder, name));
  const { scripts, isWhole } = await scriptsBeside({ context, source: { path: usual, text: '' } });
  return {
    files: [usual, ...others].map((file) => fileBasis(context, file)),
    solves: scripts.flatMap(({ analysis }) => (analysis ? solvesOf(analysis) : [])),
    isWhole,
  };
}

function writesLog({ options, folder = '' }: Basis, log: string): boolean {
  const name = options.get('output_file')?.value;
  return typeof name === 'string' && isSamePath(path.resolve(folder, name), log);
}

function onlyOf<T>([first, second]: readonly T[]): T | undefined {
  return second === undefined ? first : undefined;
}

function likelySolve({ solves, isWhole }: Surroundings, log: string, cell: number | undefined): Basis | undefined {
  if (cell !== undefined) {
    const own = solves.filter(({ script }) => isSamePath(script, log));
    return onlyOf(own.filter((solve) => solve.cell === cell)) ?? onlyOf(own);
  }
  const writers = solves.filter((solve) => writesLog(solve, log));
  // Each solve starts an output_file afresh, so the last one's is what remains.
  if (new Set(writers.map(({ script }) => script)).size === 1) return writers.at(-1);
  const only = isWhole ? onlyOf(solves) : undefined;
  return only?.options.has('output_file') ? undefined : only;
}

/** The solve, where only one can be meant; else the option file. */
export function likelyBasis(
  context: Context,
  surroundings: Surroundings,
  log: string,
  { run, cell }: PlacedRun,
): Basis | undefined {
  const solve = likelySolve(surroundings, log, cell);
  if (solve) return solve;
  const { files } = surroundings;
  const named =
    messageOf(run, 'option-file')?.parts[0] ?? listOf(run)?.find(({ name }) => name === 'option_file_name')?.value;
  if (!named) return files.find((file) => writesLog(file, log)) ?? files[0];
  // Elsewhere it is likely gone: Pyomo writes a temporary file. The one beside the log was not read, then.
  return path.basename(named) === named ? fileBasis(context, path.join(path.dirname(log), named)) : undefined;
}
