/** Every language that we read. The client uses this too, before any server runs, so it imports no code. */
import type { Source } from '../text/source';

/** The patterns capture nothing, and take a comment or a string that is left open. */
export interface Syntax {
  readonly comment: RegExp;
  readonly string: RegExp;
  /** How it spells a literal: the quote around a text, and a number as a real. */
  readonly quote: string;
  readonly real: (token: string) => string;
}

interface LanguageFacts {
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
  readonly syntax: Syntax;
}

export function isNumberedUserFunction(path: string): boolean {
  return /ipopt_user_options_\d+\.m$/.test(path);
}

const namesIpopt = ({ text }: Source): boolean => /ipopt/i.test(text);
const asItIs = (token: string): string => token;
const withPoint = (token: string): string => (/^[-+]?\d+$/.test(token) ? `${token}.0` : token);

const C_SYNTAX: Syntax = {
  // Code under `#if 0` is a comment in all but name.
  comment: /\/\/(?:.*\\\r?\n)*.*|\/\*[^]*?(?:\*\/|(?![^]))|#[ \t]*if[ \t]+0\b[^]*?(?:#[ \t]*(?:endif|el\w+)|(?![^]))/,
  string: /R"\w*\([^]*?(?:\)\w*"|(?![^]))|"(?:[^"\\\r\n]|\\\r?[^])*"?|'(?:[^'\\\r\n]|\\.\w*)'/,
  quote: '"',
  real: withPoint,
};

const TABLE = {
  matlab: {
    editorIds: ['matlab', 'octave', 'ipopt-matlab'],
    mistakenFor: 'objective-c',
    endings: ['m'],
    hasEvaluator: true,
    // Case files have an "OPF Data" heading, so a solver's name counts only where it is called.
    isRelated: ({ path, text }) =>
      isNumberedUserFunction(path) ||
      /ipopt|Ipopt|IPOPT|mpopt|(?:\b(?:run_?)?(?:d?u|dc)?opf(?:_w_res)?|\bmost)\s*\(/.test(text),
    syntax: {
      comment: /[%#]\{[ \t]*$[^]*?(?:^[ \t]*[%#]\}|(?![^]))|[%#].*|\.\.\..*\r?\n?/,
      // After a value, an apostrophe transposes it.
      string: /(?<![\w)\]}.'])'(?:[^'\r\n]|'')*'?|"(?:[^"\r\n]|"")*"?/,
      quote: "'",
      real: asItIs,
    },
  },
  python: {
    editorIds: ['python'],
    endings: ['py', 'ipynb'],
    hasEvaluator: true,
    // IDAES's get_solver means Ipopt without naming it, and so may a module of options.
    isRelated: ({ text }) =>
      /ipopt|mu_strategy|nlp_scaling_method|warm_start_init_point|constr_viol_tol/i.test(text) ||
      (text.includes('idaes') && text.includes('get_solver')),
    syntax: {
      comment: /#.*/,
      string:
        /[rbfuRBFU]{0,2}(?:"""(?:[^\\]|\\[^])*?(?:"""|\\?(?![^]))|'''(?:[^\\]|\\[^])*?(?:'''|\\?(?![^]))|"(?:[^"\\\r\n]|\\\r?[^])*"?|'(?:[^'\\\r\n]|\\\r?[^])*'?)/,
      quote: "'",
      real: withPoint,
    },
  },
  cpp: {
    editorIds: ['c', 'cpp', 'cuda-cpp'],
    endings: ['cpp', 'c', 'cc', 'cxx', 'cu', 'h', 'hh', 'hpp', 'hxx', 'inl', 'ipp', 'tpp'],
    hasEvaluator: false,
    isRelated: namesIpopt,
    syntax: C_SYNTAX,
  },
  julia: {
    editorIds: ['julia'],
    endings: ['jl'],
    hasEvaluator: false,
    isRelated: namesIpopt,
    syntax: {
      comment: /#=(?:#=[^]*?(?:=#|(?![^]))|[^])*?(?:=#|(?![^]))|#.*/,
      string:
        /"""[^]*?(?:"""|(?![^]))|"(?:\$\((?:[^()\r\n]|\([^()\r\n]*\)){0,200}\)|[^"\\]|\\[^])*"?|(?<![\w)\]'.])'(?:[^'\\\r\n]|\\.\w*)'/,
      quote: '"',
      real: withPoint,
    },
  },
  ampl: {
    editorIds: ['ampl'],
    endings: ['run', 'mod', 'ampl'],
    hasEvaluator: false,
    isRelated: namesIpopt,
    syntax: { comment: /#.*|\/\*[^]*?(?:\*\/|(?![^]))/, string: /"[^"]*"?|'[^']*'?/, quote: '"', real: asItIs },
  },
  r: {
    editorIds: ['r'],
    endings: ['r'],
    hasEvaluator: false,
    isRelated: namesIpopt,
    syntax: { comment: /#.*/, string: /"(?:[^"\\]|\\[^])*"?|'(?:[^'\\]|\\[^])*'?/, quote: '"', real: asItIs },
  },
  fortran: {
    editorIds: ['fortran', 'FortranFreeForm', 'FortranFixedForm'],
    endings: ['f90', 'f', 'for', 'f95', 'f03', 'f08'],
    hasEvaluator: false,
    isRelated: ({ text }) => /ipopt|ipadd\w{3}option/i.test(text),
    syntax: {
      comment: /!.*|^[cC*](?!(?:all|ALL) ).*|&/,
      string: /"[^"\r\n]*"?|'[^'\r\n]*'?/,
      quote: "'",
      real: (token) => (token.includes('e') ? token.replace('e', 'd') : `${token}d0`),
    },
  },
  java: { editorIds: ['java'], endings: ['java'], hasEvaluator: false, isRelated: namesIpopt, syntax: C_SYNTAX },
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
