/** Finds the option files and the solves beside a log, and the one that most likely made it. */
import path from 'node:path';
import { messageOf, type Run } from '../../logs/run';
import { listOf } from '../../logs/run-options';
import { optionFileUse, USUAL_OPTION_FILE } from '../../model/option-file-layer';
import { LIMITS } from '../../text/limits';
import type { Context } from '../context';
import { openFile } from '../documents';
import { kindByName } from '../documents/kind';
import { distinctSolves } from '../scripts/resolution';
import { basisOfFile, basisOfSolve, type Basis } from './basis';

export interface Surroundings {
  readonly files: readonly Basis[];
  /** For each script that has any. */
  readonly solves: readonly (readonly Basis[])[];
}

function fileBasis({ files, catalogs }: Context, file: string): Basis {
  const found = files.read(file, LIMITS.optionFileBytes);
  return basisOfFile(optionFileUse(file, found, catalogs));
}

async function solvesIn(context: Context, script: string): Promise<Basis[]> {
  const document = await openFile(context, script);
  const analysis = 'source' in document ? document.analysis : undefined;
  if (!analysis) return [];
  return distinctSolves(analysis).flatMap((solve, i) =>
    solve.usesIpopt !== false && (solve.kind === 'call' || solve.kind === 'opaque-call')
      ? basisOfSolve(analysis, solve, i)
      : [],
  );
}

export async function surroundingsIn(context: Context, folder: string): Promise<Surroundings> {
  const names = (context.files.list(folder) ?? []).flatMap(({ name, isFolder }) => (isFolder ? [] : name));
  const ofKind = (kind: string): string[] =>
    names.filter((name) => kindByName(name) === kind).slice(0, LIMITS.filesBesideLog);
  const solves: Basis[][] = [];
  for (const name of ofKind('script')) solves.push(await solvesIn(context, path.join(folder, name)));
  return {
    files: [...new Set([USUAL_OPTION_FILE, ...ofKind('option-file')])].map((name) =>
      fileBasis(context, path.join(folder, name)),
    ),
    solves: solves.filter((some) => some.length > 0),
  };
}

function writes({ options, folder = '' }: Basis, log: string): boolean {
  const name = options.get('output_file')?.value;
  return typeof name === 'string' && path.resolve(folder, name) === log;
}

/** The solve, where only one can be meant; else the option file. */
export function likelyBasis(
  context: Context,
  { files, solves }: Surroundings,
  log: string,
  run: Run,
): Basis | undefined {
  const [writers, otherWriters] = solves
    .map((some) => some.filter((one) => writes(one, log)))
    .filter((some) => some.length > 0);
  // Each solve starts an output_file afresh, so the last one's is what remains.
  if (writers && !otherWriters) return writers.at(-1);
  const [only, other] = solves.flat();
  if (only && !other && !only.options.has('output_file')) return only;
  const named =
    messageOf(run, 'option-file')?.parts[0] ?? listOf(run)?.find(({ name }) => name === 'option_file_name')?.value;
  if (!named) return files.find((file) => writes(file, log)) ?? files[0];
  // A log is not trusted to send us elsewhere: Pyomo, for one, names a file that it deletes.
  return path.basename(named) === named ? fileBasis(context, path.join(path.dirname(log), named)) : files[0];
}
