import { withLowerCasePrefix } from '../catalog/catalog';
import type { Stored } from '../catalog/option';
import { analyseScript, isScriptPath, mayConcernIpopt, type Context } from '../features/context';
import { fixAll } from '../features/fix-all';
import { describeFailure } from '../host/disk';
import { replaceFile } from '../host/replace-file';
import { openOptionFile } from '../optfile/option-file';
import { encodeForIpopt } from '../optfile/storage';
import { checkOptionFile, checkScript } from '../rules/checking/check';
import type { Diagnostic } from '../rules/checking/report';
import { encode } from '../text/encoding';
import type { Source } from '../text/source';
import { counted } from '../text/wording';
import { UsageError, type Invocation } from './arguments';
import { expand, namingLike, readInput, type Input } from './inputs';
import { diagnosticJson, diagnosticLines, EXIT, exitCodeFor, type DiagnosticJson, type Outcome } from './outcome';

interface FileResult {
  readonly path: string;
  readonly diagnostics: readonly DiagnosticJson[];
  readonly loads?: boolean;
  readonly options?: Readonly<Record<string, Stored>>;
  readonly fixed?: boolean;
  /** Why it could not be read or fixed. */
  readonly error?: string;
}

function examine(
  context: Context,
  source: Source,
): Pick<FileResult, 'loads' | 'options'> & { diagnostics: Diagnostic[] } {
  const { levels } = context.settings;
  if (isScriptPath(source.path))
    return { diagnostics: mayConcernIpopt(source) ? checkScript(analyseScript(context, source), levels) : [] };
  const file = openOptionFile(source, context.catalogs);
  const options = [...file.reading.stored.values()].map(
    ({ name, value }) => [withLowerCasePrefix(name.text), value] as const,
  );
  return {
    diagnostics: checkOptionFile(file, levels),
    loads: !file.reading.refused,
    options: Object.fromEntries(options),
  };
}

/** Returns whether there was anything to fix. */
function fixOnDisk(context: Context, source: Source): boolean {
  const { text, resave } = fixAll(source, (current) => examine(context, current).diagnostics);
  if (!source.saved || (text === source.text && !resave)) return false;
  replaceFile(source.path, resave ? encodeForIpopt(text, source.saved) : encode(text, source.saved));
  return true;
}

function checkInput(invocation: Invocation, { path, problem }: Input): FileResult {
  const { context, fix } = invocation;
  const source = problem === undefined ? readInput(context.files, path, isScriptPath(path)) : { problem };
  if ('problem' in source) return { path, diagnostics: [], error: source.problem };
  let error: string | undefined;
  try {
    if (fix && fixOnDisk(context, source))
      return { ...checkInput({ ...invocation, fix: false }, { path }), fixed: true };
  } catch (failure) {
    error = `cannot be written, and is left as it was: ${describeFailure(failure)}`;
  }
  const { diagnostics, ...reading } = examine(context, source);
  return { path, diagnostics: diagnostics.map((found) => diagnosticJson(found, namingLike(path))), ...reading, error };
}

/** A fault of ours in one file must not cost the results of the others. */
function checkGuarded(invocation: Invocation, input: Input): FileResult {
  try {
    return checkInput(invocation, input);
  } catch (failure) {
    return {
      path: input.path,
      diagnostics: [],
      error: `was not checked, owing to an internal error: ${String(failure)}`,
    };
  }
}

export function check(invocation: Invocation): Outcome {
  if (invocation.operands.length === 0) throw new UsageError('check needs a file or a folder.');
  const files = invocation.operands.flatMap(expand).map((input) => checkGuarded(invocation, input));
  const diagnostics = files.flatMap((file) => file.diagnostics);
  const complaints = files.flatMap(({ path, error }) => (error ? `${path} ${error}.` : []));
  const lines = (): string[] => {
    const { lines: found, summary } = diagnosticLines(diagnostics);
    const fixed = files.flatMap((file) => (file.fixed ? `Fixed ${file.path}` : []));
    const checked = files.length - complaints.length;
    return [
      ...fixed,
      ...found,
      ...(checked > 0 || complaints.length === 0 ? [`${summary} in ${counted(checked, 'file')}.`] : []),
    ];
  };
  return {
    exitCode: complaints.length > 0 ? EXIT.unusable : exitCodeFor(diagnostics),
    json: { files },
    lines,
    complaints,
  };
}
