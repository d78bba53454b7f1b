/** Two ways to write the same documentation. In both, the user's text can be nothing but text. */
import { printable } from '../text/wording';

export interface Markup {
  readonly kind: 'markdown' | 'plaintext';
  text(value: string): string;
  code(value: string): string;
  /** Takes text that is marked up already. */
  bold(marked: string): string;
  link(label: string, url: string): string;
}

export const MARKDOWN: Markup = {
  kind: 'markdown',
  // An underscore inside a word is no emphasis, and a colon matters only where it could make a link.
  text: (value) =>
    printable(value).replace(/[\\`*[\]<>#!|~&$@]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])|:(?=\S)|(?<=www)\./g, '\\$&'),
  code(value) {
    const text = printable(value);
    const longestRun = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
    const fence = '`'.repeat(longestRun + 1);
    return longestRun > 0 || text === '' ? `${fence} ${text} ${fence}` : fence + text + fence;
  },
  bold: (marked) => `**${marked}**`,
  link: (label, url) => `[${label}](${url})`,
};

export const PLAIN_TEXT: Markup = {
  kind: 'plaintext',
  text: printable,
  code: printable,
  bold: (marked) => marked,
  link: (label, url) => `${label}: ${url}`,
};

/** For descriptions, whose only markup is names between backticks. */
export function prose(markup: Markup, value: string): string {
  return value
    .split(/`([^`]+)`/)
    .map((part, i) => (i % 2 === 0 ? markup.text(part) : markup.code(part)))
    .join('');
}

export function paragraphs(...parts: readonly (string | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

export function bullets(items: readonly (string | undefined)[]): string {
  return items.flatMap((item) => (item ? `- ${item}` : [])).join('\n');
}

const MOST_LISTED = 5;

/** One item stands alone. Several become bullets, and those past the first few are only counted. */
export function shortList(items: readonly string[]): string {
  const more = items.length > MOST_LISTED ? `And ${items.length - MOST_LISTED} more.` : undefined;
  return items.length > 1 ? bullets([...items.slice(0, MOST_LISTED), more]) : items.join();
}
