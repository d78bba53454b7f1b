/** Words that people bring from elsewhere, and that no likeness of spelling would lead to Ipopt's. */
import { asciiLower } from '../text/wording';

const TIME_LIMIT = /^(?:time_?limit|max_?time|time_?max|timeout|reslim|max_seconds)$/;

const NAMES: readonly (readonly [RegExp, string])[] = [
  [TIME_LIMIT, 'max_wall_time'],
  [TIME_LIMIT, 'max_cpu_time'],
  [/^(?:maxit|iterlim|iter(?:ation)?s?_?limit)$/, 'max_iter'],
  [/^(?:outlev|verbose|verbosity|log_?level)$/, 'print_level'],
  [/^log_?file$/, 'output_file'],
  [/^(?:feastol|feas(?:ibility)?_?tol(?:erance)?)$/, 'constr_viol_tol'],
  [/^warm_?start$/, 'warm_start_init_point'],
];

const VALUES: readonly (readonly [RegExp, string])[] = [
  [/^(?:off|no|false)$/, 'none'],
  [/^(?:(?:l[-_]?)?bfgs|quasi[-_]?newton)$/, 'limited-memory'],
];

/** The `ipopt` executable takes these from AMPL or from its command line, but never from a file. */
export const AMPL_WORDS: ReadonlySet<string> = new Set(['outlev', 'maxit', 'wantsol', 'halt_on_ampl_error']);

function lookUp(table: typeof NAMES, word: string): string[] {
  return table.flatMap(([pattern, meant]) => (pattern.test(asciiLower(word)) ? meant : []));
}

export function namesMeantBy(word: string): string[] {
  return lookUp(NAMES, word);
}

export function valuesMeantBy(word: string): string[] {
  return lookUp(VALUES, word);
}
