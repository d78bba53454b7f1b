import { distance } from 'fastest-levenshtein';
import { memoized } from './memo';

const MOST_SUGGESTIONS = 3;
const LONGEST_WORD = 80;

interface Spelling {
  readonly name: string;
  readonly words: readonly string[];
  readonly letters: string;
}

function spellingOf(name: string): Spelling {
  const words = name.toLowerCase().split(/[\s_-]+/);
  return { name, words, letters: words.join('') };
}

const spellingsOf = memoized((names: Iterable<string>) => [...names].map(spellingOf));

function startsAlike(a: string, b: string, shortest: number): boolean {
  return Math.min(a.length, b.length) >= shortest && (a.startsWith(b) || b.startsWith(a));
}

// "max_iterations", "iter_max" and "tolerance" are far from their options by edit distance, but not by words.
function sharesWords({ words }: Spelling, other: Spelling): boolean {
  return (
    words.length === other.words.length &&
    words.every((word) => other.words.some((its) => its === word || startsAlike(word, its, 3)))
  );
}

/** Lower is likelier. Infinity when `typed` is no slip for `candidate`. */
function costOf(typed: Spelling, candidate: Spelling): number {
  const a = typed.letters;
  const b = candidate.letters;
  const reach = Math.min(4, Math.ceil(a.length / 3));
  const sorted = (text: string): string => text.split('').sort().join('');
  let edits = Math.abs(a.length - b.length) > reach ? Infinity : distance(a, b);
  // Two swapped letters are one slip, though two edits.
  if (edits === 2 && sorted(a) === sorted(b)) edits = 1;
  if (sharesWords(typed, candidate)) return Math.min(edits, 1.5);
  if (edits <= reach) return edits;
  return startsAlike(a, b, 5) ? reach + 1 : Infinity;
}

/** The candidates that `typed` may be a slip for, best first. Ties keep the candidates' order. */
export function suggest(typed: string, candidates: Iterable<string>): string[] {
  if (typed.length > LONGEST_WORD) return [];
  const spelling = spellingOf(typed);
  const ranked: { name: string; cost: number }[] = [];
  for (const candidate of spellingsOf(candidates)) {
    const cost = costOf(spelling, candidate);
    if (cost < Infinity) ranked.push({ name: candidate.name, cost });
  }
  ranked.sort((a, b) => a.cost - b.cost);
  const best = ranked[0]?.cost ?? 0;
  return ranked
    .filter(({ cost }) => cost <= best + 2)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ name }) => name);
}
