const LONGEST_QUOTE = 60;

/** Makes control and direction characters visible, so the user's text cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The user's text, fit for one line of a message. */
export function excerpt(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).toWellFormed()}…` : text;
  return printable(short.replace(/\r?\n|\t/g, ' '));
}

export function quoted(text: string): string {
  return `"${excerpt(text)}"`;
}

/** "a, b or c" */
export function listed(items: readonly string[], conjunction: 'and' | 'or'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1) ?? ''}`;
}

export function didYouMean(suggestions: readonly string[]): string {
  return suggestions.length > 0 ? ` Did you mean ${listed(suggestions, 'or')}?` : '';
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** C's tolower: letters outside ASCII stay as they are. */
export function asciiLower(text: string): string {
  return /[A-Z]/.test(text) ? text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : text;
}

/** "run.py:3", or "run.ipynb:cell 2:3". */
export function lineInFile(file: string, cell: number | undefined, line: number): string {
  return `${file}:${cell ? `cell ${cell}:` : ''}${line}`;
}
