import { resolve } from 'node:path';
import {
  belongsInFolderCheck,
  mergeFindings,
  NOT_OURS,
  openFile,
  type AnalysedDocument,
  type Findings,
  type Verdict,
} from '../features/documents';
import { describeFailure } from '../io/disk';
import { replaceFile } from '../io/replace-file';
import { encodeForIpopt } from '../optfile/storage';
import { decode, encode } from '../text/encoding';
import { withSource } from '../text/memory-files';
import { identityOf } from '../text/paths';
import type { Files } from '../text/source';
import { counted } from '../text/wording';
import type { Invocation } from './arguments';
import { diagnosticLines, summaryOf, type Reported } from './diagnostic-lines';
import { expand, namingLike, pipedInput, STANDARD_INPUT, type Input } from './inputs';
import type { Line } from './lines';
import { diagnosticJson, EXIT, exitCodeFor, type Outcome } from './outcome';
import { UsageError } from './usage-error';

const NOTHING_FOUND = 'Nothing to check: found no Ipopt option file and no script.';

interface FileResult extends Partial<Verdict> {
  readonly path: string;
  readonly findings?: Findings;
  readonly fixed?: boolean;
  /** Why it is none of our business. */
  readonly skipped?: string;
  /** Why it could not be read or fixed. */
  readonly error?: string;
}

/** The file's bytes with the safe fixes applied; undefined when there is nothing to fix. */
function mend({ source, fixAll }: AnalysedDocument): Buffer | undefined {
  const { text = source.text, resave } = fixAll?.() ?? {};
  if (!source.saved || (text === source.text && !resave)) return undefined;
  return resave ? encodeForIpopt(text, source.saved) : encode(text, source.saved);
}

async function checkInput(invocation: Invocation, { path, problem }: Input): Promise<FileResult> {
  const { context, fix } = invocation;
  const document = problem === undefined ? await openFile(context, resolve(path)) : { problem };
  if (!('source' in document)) return { path, error: document.problem };
  if (!document.kind) return { path, skipped: NOT_OURS };
  let error: string | undefined;
  try {
    const mended = fix ? mend(document) : undefined;
    if (mended) {
      replaceFile(document.source.path, mended);
      return { ...(await checkInput({ ...invocation, fix: false }, { path })), fixed: true };
    }
  } catch (failure) {
    error = `cannot be written, and is left as it was: ${describeFailure(failure)}`;
  }
  const findings = { source: document.source, diagnostics: document.findings() };
  return { path, findings, ...document.verdict?.(), error };
}

/** A fault of ours in one file must not cost the results of the others. */
function checkGuarded(invocation: Invocation, input: Input): Promise<FileResult> {
  return checkInput(invocation, input).catch((failure: unknown) => ({
    path: input.path,
    error: `was not checked, owing to an internal error: ${String(failure)}`,
  }));
}

/** With --fix, nothing is written: the text goes to standard output, mended or as it came. */
async function checkPiped(invocation: Invocation): Promise<{ result: FileResult; mended?: Buffer }> {
  const { path, context } = await pipedInput(invocation);
  const checkIn = (files: Files): Promise<FileResult> =>
    checkGuarded({ ...invocation, fix: false, context: { ...context, files } }, { path });
  if (!invocation.fix) return { result: await checkIn(context.files) };
  const piped = context.files.read(resolve(path), Infinity);
  const document = await openFile(context, resolve(path));
  const mended = 'source' in document ? mend(document) : undefined;
  if (!mended)
    return { result: await checkIn(context.files), mended: piped && 'text' in piped ? piped.saved?.bytes : undefined };
  const saved = decode(mended);
  const result = await checkIn(withSource(context.files, { path: resolve(path), text: saved.text, saved }));
  return { result: { ...result, fixed: true }, mended };
}

export async function check(invocation: Invocation): Promise<Outcome> {
  const { operands, context } = invocation;
  if (operands.length === 0) throw new UsageError('check needs a file or a folder, or - for standard input.');
  const piped = operands.includes(STANDARD_INPUT) ? await checkPiped(invocation) : undefined;
  const results = piped ? [piped.result] : [];
  const isWanted = (file: string): boolean => belongsInFolderCheck(context, file);
  const inputs = operands.flatMap((given) => (given === STANDARD_INPUT ? [] : expand(given, invocation, isWanted)));
  // Wildcards can match a folder and the files in it.
  const distinct = new Map(inputs.map((input) => [identityOf(resolve(input.path)), input]));
  for (const input of distinct.values()) results.push(await checkGuarded(invocation, input));
  return { ...outcomeOf(results, invocation), mended: piped?.mended };
}

function outcomeOf(results: readonly FileResult[], invocation: Invocation): Outcome {
  const reports = new Map(
    results.flatMap(({ path, findings }) =>
      (findings?.diagnostics ?? []).map(
        (found) => [found, { at: found.at, json: diagnosticJson(found, namingLike(path)) }] as const,
      ),
    ),
  );
  const reportsOf = (all: Findings['diagnostics'] = []): Reported[] => all.flatMap((found) => reports.get(found) ?? []);
  const files = results.map(({ path, findings, ...rest }) => ({
    path,
    diagnostics: reportsOf(findings?.diagnostics).map(({ json }) => json),
    ...rest,
  }));
  const diagnostics = mergeFindings(results.flatMap(({ findings }) => findings ?? []));
  const complaints = files.flatMap(({ path, skipped, error = skipped }) => (error ? `${path} ${error}.` : []));
  const checked = files.length - complaints.length;
  const hasFailed = files.some(({ error }) => error);
  if (checked === 0 && !hasFailed && invocation.format === 'json') complaints.push(NOTHING_FOUND);
  const lines = (): Line[] => {
    const reported = reportsOf(diagnostics);
    const found = diagnosticLines(reported, invocation);
    const fixed = files.flatMap((file) => (file.fixed ? `Fixed ${file.path}` : []));
    if (checked === 0) return hasFailed ? [...fixed, ...found] : [NOTHING_FOUND];
    return [...fixed, ...found, `${summaryOf(reported)} in ${counted(checked, 'file')}.`];
  };
  return {
    exitCode: hasFailed ? EXIT.unusable : exitCodeFor(diagnostics, invocation.failOn),
    json: { files },
    lines,
    complaints,
  };
}
