/** Tells a title or a remark from an option with a misspelt name. */
import type { Catalog } from '../catalog/catalog';
import { memoized } from '../text/memo';
import { suggest } from '../text/suggest';

const IDENTIFIER = /^[\w.-]*\p{L}[\p{L}\w.-]*$/u;
const LOOKS_LIKE_VALUE = /^["']?(?:[-+]?\.?\d|(?:yes|no|true|false)\b)/i;

function wordsOf(line: string): string[] {
  return line.split(/[\s=:,;]+/).filter(Boolean);
}

/** For a line whose first word is no option. */
export function isProse(line: string): boolean {
  const [first = '', second = '', ...rest] = wordsOf(line);
  if (!IDENTIFIER.test(first.replace(/["']/g, '')) || /^[=:,]/.test(line)) return true;
  if (/\w[_.]\w/.test(first)) return false;
  const capitalised = /^\p{Lu}/u.test(first);
  return LOOKS_LIKE_VALUE.test(second) ? capitalised && rest.length > 0 : capitalised || rest.length > 0;
}

const vocabularyOf = memoized(({ options }: Catalog) => ({
  values: new Set(options.flatMap(({ values }) => values ?? [])),
  runTogether: new Set(options.map(({ name }) => name.replaceAll('_', ''))),
}));

export function endsInValue(line: string, catalog: Catalog): boolean {
  const words = wordsOf(line);
  const last = words.at(-1)?.toLowerCase() ?? '';
  return (
    /^(?:[-+]?\d*\.?\d+(?:e[-+]?\d+)?|yes|no)$/.test(last) ||
    (words.length <= 3 && vocabularyOf(catalog).values.has(last))
  );
}

/** Whether turning the line into a comment could hide a setting. */
export function mayHoldSetting(line: string, catalog: Catalog): boolean {
  const words = wordsOf(line);
  const isName = (word: string): boolean =>
    /\w_\w/.test(word) || catalog.meantBy(word.replace(/\W/g, '')) !== undefined;
  if (words.some(isName) || /\w\s*=\s*\w/.test(line) || (words.length > 0 && /^[a-z\d]/.test(line))) return true;
  if (words.length === 1) return vocabularyOf(catalog).runTogether.has(line.toLowerCase());
  if (!/^[\d.]+$/.test(words.at(-1) ?? '')) return endsInValue(line, catalog);
  // "Max Iterations 500" is an attempt at a setting, and "Winter study 2" a title.
  return suggest(words.slice(0, -1).join(' '), catalog.names).length > 0;
}

/** The length of an option's name written with spaces, such as "max iter", or 0. */
export function spacedNameLength(line: string, catalog: Catalog): number {
  const words = /^[a-z]\w*(?: [a-z]\w*){1,4}/i.exec(line)?.[0].split(' ') ?? [];
  for (; words.length >= 2; words.pop()) {
    if (catalog.meantBy(words.join('_'))) return words.join(' ').length;
  }
  return 0;
}
