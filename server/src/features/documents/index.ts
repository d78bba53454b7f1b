/** The facade that both fronts call. Neither of them asks what kind a document is. */
import { loadLanguage } from '../../languages';
import { isEvaluated, isRelated, languageOf } from '../../model/languages';
import { notChecked, type Diagnostic } from '../../rules/checking/report';
import { looksBinary } from '../../text/encoding';
import { interruptibly } from '../../text/interruption';
import { sizeProblem } from '../../text/limits';
import { codeOfNotebook, isNotebook } from '../../text/notebook';
import type { Source, Unreadable } from '../../text/source';
import { configuredCatalog, type Context } from '../context';
import type { AnalysedDocument } from './document';
import { kindByName, kindOf, maxBytesOf, type DocumentKind } from './kind';
import { notebookDocument } from './notebook';
import { optionFileDocument } from './option-file';
import { provesToBeOptionFile } from './unnamed';

export { diagnosticsIn, mergeFindings, type Findings } from './diagnostics';
export type { AnalysedDocument, Neighbours, Verdict } from './document';
export { needsSavedBytes } from './kind';
export { cellDocument, diagnosticInCell } from './notebook';

/** How an editor has a long script opened: without evaluation, or with one that is dropped when the test says so. */
export type Pace = 'draft' | (() => boolean);

type Opener = (
  context: Context,
  source: Source,
  languageId?: string,
  pace?: Pace,
) => AnalysedDocument | Promise<AnalysedDocument>;

const openScript: Opener = async (context, source, languageId, pace) => {
  // Only MATLAB code is known by its content.
  const id = languageOf(source.path, languageId) ?? 'matlab';
  if (!isEvaluated(id)) return (await import('./code')).codeDocument(context, source, id);
  // An editor that calls a notebook Python hands over its code, not its JSON.
  const code = isNotebook(source.path) && languageId !== 'python' && !source.cells ? codeOfNotebook(source) : source;
  if ('problem' in code) return leftAlone(context, source, code.problem);
  const [language, { scriptDocument }] = await Promise.all([loadLanguage(id), import('./script')]);
  await language.prepare?.(code);
  const open = (script: Source): AnalysedDocument => scriptDocument({ ...context, language }, script);
  if (code !== source) return notebookDocument(source, code, open);
  if (pace === 'draft') return (await import('./draft')).draftDocument({ ...context, language }, source);
  return pace ? interruptibly(pace, () => open(source)) : open(source);
};

const OPENERS: Readonly<Record<DocumentKind, Opener>> = {
  'option-file': optionFileDocument,
  script: openScript,
  log: async (context, source) => (await import('./log')).logDocument(context, source),
};

function leftAlone(context: Context, source: Source, problem?: string, notes: Diagnostic[] = []): AnalysedDocument {
  return { kind: undefined, source, context, catalog: context.catalogs(), problem, findings: () => notes };
}

/** `languageId` is what an editor calls the document. */
export async function openDocument(
  context: Context,
  source: Source,
  languageId?: string,
  pace?: Pace,
): Promise<AnalysedDocument> {
  const kind = kindOf(source, configuredCatalog(context), languageId);
  if (!kind) return leftAlone(context, source);
  const exceeds = sizeProblem(source.text, maxBytesOf(kind));
  const language = languageOf(source.path, languageId);
  if (exceeds !== undefined) {
    const isOurs = kind !== 'script' || isEvaluated(language) || isRelated(source, languageId);
    return leftAlone(context, source, exceeds, isOurs ? [notChecked(source, exceeds)] : []);
  }
  // An option file's bytes are Ipopt's to judge, so that one gets a diagnostic instead. A log may hold NULs.
  if (kind === 'script' && looksBinary(source.text)) return leftAlone(context, source, 'is not a text file');
  return OPENERS[kind](context, source, languageId, pace);
}

/** Follows the name of a file that is of no kind of ours. */
export const NOT_OURS = 'is not an Ipopt option file or a script that can be checked, so it is left alone';

/** Reads and opens the file at an absolute path. */
export async function openFile(context: Context, path: string): Promise<AnalysedDocument | Unreadable> {
  const source = context.files.read(path, maxBytesOf(kindByName(path))) ?? { problem: 'does not exist' };
  if ('problem' in source) return source;
  const document = await openDocument(context, source);
  return document.problem === undefined ? document : { problem: document.problem };
}

/** Whether a check of a folder takes this file. */
export function belongsInFolderCheck(context: Context, path: string): boolean {
  const language = languageOf(path);
  if (language && language !== 'matlab') {
    // Most have nothing to do with Ipopt, and one of those must not fail the check by being broken.
    const script = context.files.read(path, maxBytesOf('script'));
    if (!script || 'problem' in script) return false;
    if (!isEvaluated(language)) return isRelated(script) && !looksBinary(script.text);
    return isRelated(script) || !(isNotebook(path) || looksBinary(script.text));
  }
  if (kindByName(path)) return true;
  const source = /\.opt$/i.test(path) ? context.files.read(path, maxBytesOf('option-file')) : undefined;
  return (
    source !== undefined && 'text' in source && provesToBeOptionFile(source, configuredCatalog(context), context.files)
  );
}

/** Whether a document can draw on others, so that its findings may lie in them. */
export function mayDrawOnOthers(path: string, languageId: string): boolean {
  return kindByName(path, languageId) === 'script' && isEvaluated(languageOf(path, languageId));
}
