import { distance } from 'fastest-levenshtein';

const MOST_SUGGESTIONS = 3;
const LONGEST_WORD = 80;

function wordsOf(name: string): string[] {
  return name.toLowerCase().split(/[\s_-]+/);
}

// "max_iterations", "iter_max" and "tolerance" are far from their options by edit distance, but not by words.
function sharesWords(typed: readonly string[], candidate: readonly string[]): boolean {
  const alike = (a: string, b: string): boolean =>
    a === b || (Math.min(a.length, b.length) >= 3 && (a.startsWith(b) || b.startsWith(a)));
  return typed.length === candidate.length && typed.every((word) => candidate.some((other) => alike(word, other)));
}

/** The candidates that `typed` may be a slip for, best first. Ties keep the candidates' order. */
export function suggest(typed: string, candidates: Iterable<string>): string[] {
  if (typed.length > LONGEST_WORD) return [];
  const words = wordsOf(typed);
  const letters = words.join('');
  const reach = Math.min(4, Math.ceil(letters.length / 3));
  const sorted = (text: string): string => text.split('').sort().join('');
  const ranked: { candidate: string; cost: number }[] = [];
  for (const candidate of candidates) {
    const candidateWords = wordsOf(candidate);
    const candidateLetters = candidateWords.join('');
    let cost = distance(letters, candidateLetters);
    // Two swapped letters are one slip, though two edits.
    if (cost === 2 && sorted(letters) === sorted(candidateLetters)) cost = 1;
    if (sharesWords(words, candidateWords)) ranked.push({ candidate, cost: Math.min(cost, 1.5) });
    else if (cost <= reach) ranked.push({ candidate, cost });
    else if (letters.length >= 5 && (candidateLetters.startsWith(letters) || letters.startsWith(candidateLetters))) {
      if (candidateLetters.length >= 5) ranked.push({ candidate, cost: reach + 1 });
    }
  }
  ranked.sort((a, b) => a.cost - b.cost);
  const best = ranked[0]?.cost ?? 0;
  return ranked
    .filter(({ cost }) => cost <= best + 2)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ candidate }) => candidate);
}
