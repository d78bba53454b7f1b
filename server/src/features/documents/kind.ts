/** The one place that decides what kind of document a file is. */
import { LIMITS } from '../../text/limits';
import { fileNameOf, type Source } from '../../text/source';

export type DocumentKind = 'option-file' | 'script';

interface KindFacts {
  /** Of the files that are surely of this kind. */
  readonly names: RegExp;
  /** What editors call it. */
  readonly languageIds: readonly string[];
  readonly maxBytes: number;
}

const KINDS: Readonly<Record<DocumentKind, KindFacts>> = {
  'option-file': {
    // The names that package.json gives the language. Other programs use *.opt too.
    names: /^ipopt.*\.opt$|\.ipopt\.opt$|^ipopt\.op[2-9]$/i,
    languageIds: ['ipopt'],
    maxBytes: LIMITS.optionFileBytes,
  },
  // Without a MATLAB extension, VS Code takes a .m file for Objective-C.
  script: { names: /\.m$/i, languageIds: ['matlab', 'octave', 'objective-c'], maxBytes: LIMITS.scriptBytes },
};

function kindWhere(matches: (facts: KindFacts) => boolean): DocumentKind | undefined {
  return (Object.keys(KINDS) as DocumentKind[]).find((kind) => matches(KINDS[kind]));
}

/** Undefined when only the content can tell. An editor's language counts for more than the name. */
export function kindByName(file: string, languageId = ''): DocumentKind | undefined {
  return (
    kindWhere(({ languageIds }) => languageIds.includes(languageId)) ??
    kindWhere(({ names }) => names.test(fileNameOf(file)))
  );
}

export function maxBytesOf(kind: DocumentKind | undefined): number {
  return KINDS[kind ?? 'option-file'].maxBytes;
}

/** The kind of a file that the user has named or opened. */
export function kindOf(source: Source, languageId?: string): DocumentKind {
  return kindByName(source.path, languageId) ?? 'option-file';
}

/** Editors hide a byte-order mark, UTF-16 and lone CRs, which matter to Ipopt. */
export function needsSavedBytes(file: string, languageId: string): boolean {
  return kindByName(file, languageId) !== 'script';
}
