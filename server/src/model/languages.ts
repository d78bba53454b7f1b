/** Every language that we read. The client uses this too, before any server runs, so it imports no code. */
import type { Source } from '../text/source';

export interface LanguageFacts {
  /** What editors call it. */
  readonly editorIds: readonly string[];
  /** What VS Code calls its files when no extension knows the language. */
  readonly mistakenFor?: string;
  /** In lower case, the usual one first. */
  readonly endings: readonly [string, ...string[]];
  /** `languages/index.ts` loads it. */
  readonly hasEvaluator: boolean;
  /** A cheap first test, which keeps unrelated files from being parsed, or from starting the server. */
  readonly isRelated: (file: Source) => boolean;
}

export function isNumberedUserFunction(path: string): boolean {
  return /ipopt_user_options_\d+\.m$/.test(path);
}

const TABLE = {
  matlab: {
    editorIds: ['matlab', 'octave'],
    mistakenFor: 'objective-c',
    endings: ['m'],
    hasEvaluator: true,
    // Case files have an "OPF Data" heading, so a solver's name counts only where it is called.
    isRelated: ({ path, text }) =>
      isNumberedUserFunction(path) ||
      /ipopt|Ipopt|IPOPT|mpopt|(?:\b(?:run_?)?(?:d?u|dc)?opf(?:_w_res)?|\bmost)\s*\(/.test(text),
  },
  python: {
    editorIds: ['python'],
    endings: ['py', 'ipynb'],
    hasEvaluator: true,
    // IDAES's get_solver means Ipopt without naming it.
    isRelated: ({ text }) => /ipopt/i.test(text) || (text.includes('idaes') && text.includes('get_solver')),
  },
} as const satisfies Record<string, LanguageFacts>;

export type LanguageId = keyof typeof TABLE;
export type EvaluatedId = {
  [Id in LanguageId]: (typeof TABLE)[Id]['hasEvaluator'] extends true ? Id : never;
}[LanguageId];

export const LANGUAGES: Readonly<Record<LanguageId, LanguageFacts>> = TABLE;
export const LANGUAGE_IDS = Object.keys(TABLE) as readonly LanguageId[];

export function isEvaluated(id: LanguageId | undefined): id is EvaluatedId {
  return id !== undefined && LANGUAGES[id].hasEvaluator;
}

/** An editor's word counts for more than the name. */
export function languageOf(path: string, editorId = ''): LanguageId | undefined {
  const ending = /\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
  return (
    LANGUAGE_IDS.find((id) => LANGUAGES[id].editorIds.includes(editorId)) ??
    LANGUAGE_IDS.find((id) => LANGUAGES[id].endings.includes(ending)) ??
    LANGUAGE_IDS.find((id) => LANGUAGES[id].mistakenFor === editorId)
  );
}

export function isRelated(file: Source, editorId?: string): boolean {
  const id = languageOf(file.path, editorId);
  return id !== undefined && LANGUAGES[id].isRelated(file);
}
