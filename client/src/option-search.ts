/** Ranks options for a query by whole words: in the name, then in the summary, then in the rest of the text. */
import type { BrowsedOption } from '../../server/src/features/views';

/** "limits" finds "limit", and `max_cpu_time` holds three words. */
function wordsOf(text: string): string[] {
  return (text.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).map((word) => word.replace(/(?<=..[^s])s$/, ''));
}

/** Each outweighs two of the next, so that a word in the name is not outdone by a wordy text. */
const WHOLE_WORD_SCORES = [64, 27, 9];
/** For a word that is still being typed. */
const WORD_START_SCORES = [20, 3, 1];
const INSIDE_NAME_SCORE = 2;

function scoreOf({ name, category, summary, description }: BrowsedOption, query: readonly string[]): number {
  const fields = [name, summary, `${category} ${description}`].map(wordsOf);
  const scores = query.map((wanted) => {
    const whole = fields.findIndex((words) => words.includes(wanted));
    const started = fields.findIndex((words) => words.some((word) => word.startsWith(wanted)));
    const inside = name.toLowerCase().includes(wanted) ? INSIDE_NAME_SCORE : 0;
    return Math.max(WHOLE_WORD_SCORES[whole] ?? 0, WORD_START_SCORES[started] ?? 0, inside);
  });
  if (scores.includes(0)) return 0;
  return fields[0]?.join() === query.join() ? Infinity : scores.reduce((sum, score) => sum + score, 0);
}

/** The matches, best first. Equal ones keep their order. */
export function searchOptions(options: readonly BrowsedOption[], query: string): BrowsedOption[] {
  const words = wordsOf(query);
  // With an underscore it is a piece of a name, whose last word may be a word by chance: "max_it".
  const isPiece = ({ name }: BrowsedOption): boolean => query.includes('_') && name.includes(query.trim());
  return options
    .map((option) => ({ option, score: scoreOf(option, words) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => Number(isPiece(b.option)) - Number(isPiece(a.option)) || b.score - a.score)
    .map(({ option }) => option);
}
