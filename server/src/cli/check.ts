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
import { encode } from '../text/encoding';
import { counted } from '../text/wording';
import { UsageError, type Invocation } from './arguments';
import { expand, namingLike, type Input } from './inputs';
import { diagnosticJson, diagnosticLines, EXIT, exitCodeFor, type DiagnosticJson, type Outcome } from './outcome';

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

/** Returns whether there was anything to fix. */
function fixOnDisk({ source, fixAll }: AnalysedDocument): boolean {
  const { text = source.text, resave } = fixAll?.() ?? {};
  if (!source.saved || (text === source.text && !resave)) return false;
  replaceFile(source.path, resave ? encodeForIpopt(text, source.saved) : encode(text, source.saved));
  return true;
}

async function checkInput(invocation: Invocation, { path, problem }: Input): Promise<FileResult> {
  const { context, fix } = invocation;
  const document = problem === undefined ? await openFile(context, resolve(path)) : { problem };
  if (!('source' in document)) return { path, error: document.problem };
  if (!document.kind) return { path, skipped: NOT_OURS };
  let error: string | undefined;
  try {
    if (fix && fixOnDisk(document))
      return { ...(await checkInput({ ...invocation, fix: false }, { path })), fixed: true };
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

export async function check(invocation: Invocation): Promise<Outcome> {
  if (invocation.operands.length === 0) throw new UsageError('check needs a file or a folder.');
  const results: FileResult[] = [];
  const isWanted = (file: string): boolean => belongsInFolderCheck(invocation.context, file);
  for (const input of invocation.operands.flatMap((given) => expand(given, isWanted)))
    results.push(await checkGuarded(invocation, input));
  const asJson = new Map(
    results.flatMap(({ path, findings }) =>
      (findings?.diagnostics ?? []).map((found) => [found, diagnosticJson(found, namingLike(path))] as const),
    ),
  );
  const jsonOf = (all: Findings['diagnostics'] = []): DiagnosticJson[] =>
    all.flatMap((found) => asJson.get(found) ?? []);
  const files = results.map(({ path, findings, ...rest }) => ({
    path,
    diagnostics: jsonOf(findings?.diagnostics),
    ...rest,
  }));
  const diagnostics = jsonOf(mergeFindings(results.flatMap(({ findings }) => findings ?? [])));
  const complaints = files.flatMap(({ path, skipped, error = skipped }) => (error ? `${path} ${error}.` : []));
  const checked = files.length - complaints.length;
  const hasFailed = files.some(({ error }) => error);
  if (checked === 0 && !hasFailed && invocation.format === 'json') complaints.push(NOTHING_FOUND);
  const lines = (): string[] => {
    const { lines: found, summary } = diagnosticLines(diagnostics);
    const fixed = files.flatMap((file) => (file.fixed ? `Fixed ${file.path}` : []));
    if (checked === 0) return hasFailed ? [...fixed, ...found] : [NOTHING_FOUND];
    return [...fixed, ...found, `${summary} in ${counted(checked, 'file')}.`];
  };
  return {
    exitCode: hasFailed ? EXIT.unusable : exitCodeFor(diagnostics),
    json: { files },
    lines,
    complaints,
  };
}
