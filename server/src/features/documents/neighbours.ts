/** Finds the scripts that may read an option file: those in its folder, open or not. */
import path from 'node:path';
import { isEvaluated, isRelated, languageOf } from '../../model/languages';
import { LIMITS } from '../../text/limits';
import { memoized } from '../../text/memo';
import type { Source } from '../../text/source';
import type { AnalysedDocument, Neighbours } from './document';
import { openDocument } from './index';

const mayRead = memoized((source: Source) => isRelated(source));

/** `mayGoOn` is awaited before each script, so that a server can answer in between, or give up. */
export async function scriptsBeside(
  { context, source: { path: file } }: Pick<AnalysedDocument, 'context' | 'source'>,
  mayGoOn: () => Promise<boolean> = () => Promise.resolve(true),
): Promise<Neighbours> {
  const folder = path.dirname(file);
  const entries = path.isAbsolute(file) ? (context.files.list(folder) ?? []) : [];
  const names = entries.flatMap(({ name, isFolder }) => (!isFolder && isEvaluated(languageOf(name)) ? name : []));
  const scripts: AnalysedDocument[] = [];
  let characters = 0;
  for (const [i, name] of names.entries()) {
    const isPastLimit = i >= LIMITS.scriptsSearched || characters > LIMITS.searchedChars;
    if (isPastLimit || !(await mayGoOn())) return { scripts, isWhole: false };
    const source = context.files.read(path.join(folder, name), LIMITS.searchedScriptBytes);
    if (!source || 'problem' in source) continue;
    characters += source.text.length;
    if (!mayRead(source)) continue;
    if (scripts.length >= LIMITS.scriptsFollowed) return { scripts, isWhole: false };
    scripts.push(await openDocument(context, source));
  }
  return { scripts, isWhole: true };
}
